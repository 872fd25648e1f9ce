// Loads and runs Prettier while the main thread is busy with the compiler.

import { parentPort } from "node:worker_threads";
import type { Options } from "prettier";
import { reasonOf } from "../../diagnostics/messages/project.js";
import { toPath } from "../../project/paths.js";

export type Job =
  | {
      readonly job: "style";
      readonly files: readonly string[];
      readonly folders: readonly string[];
    }
  | { readonly job: "format"; readonly sections: readonly string[]; readonly options: Options };

export interface FoundStyle {
  /** The settings file of each file in turn, as far as the search got. */
  readonly configFiles: readonly (string | undefined)[];
  readonly options: readonly Options[];
  /** Why the settings cannot be used, if they cannot. */
  readonly fault?: string;
}

/** Prettier's plugins are left out: they are the project's to load, not ours. */
const FIXED: Options = { plugins: [], parser: "babel-ts" };

// A settings script may print, and standard output may be carrying JSON.
process.stdout.write = process.stderr.write.bind(process.stderr);

const prettier = import("prettier");

/** Prettier cannot be told to read no settings file, so it is given one without any. */
const NO_SETTINGS = require.resolve("../../../package.json");

/** Only a settings file in one of the `folders` counts. */
async function findStyle(
  files: readonly string[],
  folders: readonly string[],
): Promise<FoundStyle> {
  const { clearConfigCache, format, resolveConfig, resolveConfigFile } = await prettier;
  const configFiles: (string | undefined)[] = [];
  try {
    await clearConfigCache();
    const options: Options[] = [];
    for (const file of files) {
      const nearest = await resolveConfigFile(file);
      const own = nearest && folders.includes(toPath(nearest, "..")) ? nearest : undefined;
      configFiles.push(own);
      const config = own ?? NO_SETTINGS;
      const found = { ...(await resolveConfig(file, { config, editorconfig: true })), ...FIXED };
      // Prettier refuses a wrong setting only when it formats.
      await format("", found);
      options.push({ ...plainSettings(found), ...FIXED });
    }
    return { configFiles, options };
  } catch (cause) {
    return { configFiles, options: [], fault: reasonOf(cause) };
  }
}

/**
 * Prettier's own settings are all plain values, `Infinity` among them. Anything else is a plugin's,
 * and may be unable to leave this thread or to enter a cache key.
 */
function plainSettings(options: Options): Options {
  const isPlain = (value: unknown): boolean =>
    ["string", "number", "boolean"].includes(typeof value);
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isPlain(value)));
}

const SECTIONS_KEPT = 2000;
let remembered = new Map<string, string>();
let older = new Map<string, string>();

/** Goes section by section, so that a later run in this process redoes only what changed. */
async function formatAll(sections: readonly string[], options: Options): Promise<string[]> {
  const { format } = await prettier;
  const prefix = JSON.stringify(options);
  if (remembered.size > SECTIONS_KEPT)
    [older, remembered] = [remembered, new Map<string, string>()];
  const formatted: string[] = [];
  for (const section of sections) {
    const key = prefix + section;
    const text = remembered.get(key) ?? older.get(key) ?? (await format(section, options));
    remembered.set(key, text);
    formatted.push(text);
  }
  return formatted;
}

parentPort?.on("message", ({ id, ...job }: Job & { id: number }) => {
  const result =
    job.job === "style" ? findStyle(job.files, job.folders) : formatAll(job.sections, job.options);
  result.then(
    (value) => parentPort?.postMessage({ id, value }),
    (cause: unknown) => parentPort?.postMessage({ id, fault: reasonOf(cause) }),
  );
});
