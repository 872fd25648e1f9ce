import path from "node:path";
import { Worker } from "node:worker_threads";
import type { Options } from "prettier";
import { Halt } from "../../diagnostics/diagnostic.js";
import { brokenFormatter } from "../../diagnostics/messages/output.js";
import type { Disk } from "../../project/disk.js";
import { readPackageJson } from "../../project/packages/package-json.js";
import { toPath } from "../../project/paths.js";
import { foldersInRepository } from "../../project/repository.js";
import type { FoundStyle, Job } from "./prettier-thread.js";

export interface Styles {
  /** The settings of each file in turn. */
  readonly options: readonly Options[];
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

interface Waiting {
  readonly resolve: (value: unknown) => void;
  readonly reject: (fault: unknown) => void;
}

/** A thread that runs Prettier. It keeps the process alive only while it has a job. */
class Formatter {
  /** A settings script stays in the thread's module cache, so edits to it need a new thread. */
  mayHaveRunSettings = false;
  hasEnded = false;
  readonly #worker = new Worker(path.join(__dirname, "prettier-thread.js"), { execArgv: [] });
  readonly #waiting = new Map<number, Waiting>();
  #lastId = 0;

  constructor() {
    this.#worker.on(
      "message",
      ({ id, value, fault }: { id: number; value?: unknown; fault?: string }) => {
        if (fault === undefined) this.#waiting.get(id)?.resolve(value);
        else this.#waiting.get(id)?.reject(new Error(fault));
        this.#waiting.delete(id);
        if (this.#waiting.size === 0) this.#worker.unref();
      },
    );
    let cause: unknown = "it ended its thread.";
    this.#worker.on("error", (fault) => (cause = fault));
    this.#worker.on("exit", () => {
      this.hasEnded = true;
      for (const { reject } of this.#waiting.values())
        reject(new Halt(brokenFormatter(undefined, cause)));
    });
    this.#worker.unref();
  }

  ask(job: Job): Promise<unknown> {
    this.#worker.ref();
    this.#worker.postMessage({ ...job, id: ++this.#lastId });
    return new Promise((resolve, reject) => this.#waiting.set(this.#lastId, { resolve, reject }));
  }

  end(): void {
    void this.#worker.terminate();
  }
}

let shared: Formatter | undefined;

/** Starts Prettier's thread ahead of need. */
export function startFormatter(): void {
  sharedFormatter();
}

function sharedFormatter(): Formatter {
  if (!shared || shared.hasEnded) shared = new Formatter();
  return shared;
}

/** The project's Prettier settings for some files. */
export async function stylesFor(files: readonly string[], disk: Disk): Promise<Styles> {
  const folders = [
    ...new Set(files.flatMap((file) => foldersInRepository(toPath(file, ".."), disk))),
  ];
  // Prettier does its own search. These reads tell the cache and the watcher what it depends on.
  for (const folder of folders)
    for (const name of CONFIG_FILES) disk.readText(toPath(folder, name));
  const formatter = sharedFormatter();
  let found = (await formatter.ask({ job: "style", files, folders })) as FoundStyle;
  const isComputed = [...new Set(found.configFiles)].some(
    (file) => file !== undefined && comesFromCode(toPath(file), disk),
  );
  if (isComputed && formatter.mayHaveRunSettings) {
    const fresh = new Formatter();
    found = (await fresh.ask({ job: "style", files, folders })) as FoundStyle;
    fresh.end();
  }
  formatter.mayHaveRunSettings ||= isComputed;
  if (found.fault !== undefined)
    throw new Halt(brokenFormatter(found.configFiles.at(-1), found.fault));
  return { options: found.options, isComputed };
}

/** Settings come from code if their file is a script, or just names a module. */
function comesFromCode(file: string, disk: Disk): boolean {
  if (/\.[cm]?[jt]s$|\/package\.yaml$/.test(file)) return true;
  if (path.basename(file) === "package.json")
    return typeof readPackageJson(path.dirname(file), disk)?.fields.prettier === "string";
  const settings = (disk.readText(file) ?? "").replace(/(#|\/\/).*|\/\*[^]*?\*\//g, "");
  return !/[{=]|:\s/.test(settings);
}

/** Overrides the settings that suit a whole file, since sections are formatted one by one. */
const WHOLE_TEXT: Options = {
  endOfLine: "lf",
  requirePragma: false,
  insertPragma: false,
  rangeStart: 0,
  rangeEnd: Infinity,
};

const LINE_ENDS = { auto: "\n", lf: "\n", crlf: "\r\n", cr: "\r" };

export async function formatSections(
  file: string,
  sections: readonly string[],
  options: Options,
): Promise<string> {
  const formatted = (await sharedFormatter().ask({
    job: "format",
    sections: options.insertPragma ? ["/** @format */", ...sections] : sections,
    // The file's extension decides whether a lone type parameter needs a comma.
    options: { ...options, ...WHOLE_TEXT, filepath: path.basename(file) },
  })) as string[];
  return formatted.join("\n").replaceAll("\n", LINE_ENDS[options.endOfLine ?? "lf"]);
}
