import type { Options } from "prettier";
import { Halt } from "../diagnostics/diagnostic.js";
import { brokenFormatter } from "../diagnostics/project-messages.js";
import { ancestors, type Disk, toPath } from "../project/disk.js";

export interface Style {
  readonly options: Options;
  /** True where the settings come from code, whose own imports cannot be watched. */
  readonly isComputed: boolean;
}

const CONFIG_FILES = [
  "package.json",
  "package.yaml",
  ".editorconfig",
  ".prettierrc",
  ...["json", "yaml", "yml", "json5", "toml"].map((extension) => `.prettierrc.${extension}`),
  ...["js", "mjs", "cjs", "ts", "mts", "cts"].flatMap((each) => [
    `.prettierrc.${each}`,
    `prettier.config.${each}`,
  ]),
];

/** The project's Prettier settings for a file. Its plugins are left out: they are not ours to load. */
export async function styleFor(file: string, disk: Disk): Promise<Style> {
  const prettier = await import("prettier");
  // Read only to be on record as inputs; Prettier does its own search.
  for (const directory of ancestors(toPath(file, ".."))) {
    for (const name of CONFIG_FILES) disk.readText(toPath(directory, name));
  }
  let configFile: string | undefined;
  try {
    await prettier.clearConfigCache();
    configFile = (await prettier.resolveConfigFile(file)) ?? undefined;
    const options = {
      ...(await prettier.resolveConfig(file, { editorconfig: true })),
      plugins: [],
      parser: "babel-ts",
    };
    await prettier.format("", options);
    const text = configFile === undefined ? "" : (disk.readText(toPath(configFile)) ?? "");
    const namesModule =
      /"prettier"\s*:\s*"(?![\^~<>=*]|\d|latest|catalog:|workspace:|npm:)|^\s*["']?[^{\s:]+\s*$/.test(
        text,
      );
    return { options, isComputed: namesModule || /\.[cm]?[jt]s$/.test(configFile ?? "") };
  } catch (cause) {
    throw new Halt(brokenFormatter(configFile, cause));
  }
}

let remembered = new Map<string, string>();
let older = new Map<string, string>();
const SECTIONS_KEPT = 2000;

/** Formats section by section, so that a later run in this process redoes only what changed. */
export async function formatSections(
  sections: readonly string[],
  { options }: Style,
): Promise<string> {
  const prettier = await import("prettier");
  const settings: Options = {
    ...options,
    endOfLine: "lf",
    requirePragma: false,
    insertPragma: false,
    rangeStart: 0,
    rangeEnd: Infinity,
  };
  const prefix = JSON.stringify(settings);
  if (remembered.size > SECTIONS_KEPT)
    [older, remembered] = [remembered, new Map<string, string>()];
  const formatted: string[] = [];
  for (const section of sections) {
    const key = prefix + section;
    const text =
      remembered.get(key) ?? older.get(key) ?? (await prettier.format(section, settings));
    remembered.set(key, text);
    formatted.push(text);
  }
  const text = formatted.join("\n");
  return options.endOfLine === "crlf" ? text.replaceAll("\n", "\r\n") : text;
}
