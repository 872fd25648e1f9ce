import path from "node:path";
import { Worker } from "node:worker_threads";
import type { Options } from "prettier";
import { Halt } from "../diagnostics/diagnostic.js";
import { brokenFormatter } from "../diagnostics/project-messages.js";
import { ancestors, type Disk, toPath } from "../project/disk.js";
import { readPackageJson } from "../project/package-json.js";
import type { FoundStyle, Job } from "./prettier-thread.js";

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

interface Waiting {
  readonly resolve: (value: unknown) => void;
  readonly reject: (fault: unknown) => void;
}

let thread: Worker | undefined;
let lastId = 0;
const waiting = new Map<number, Waiting>();

/** Starts Prettier's thread ahead of need. It keeps the process alive only while it has a job. */
export function startFormatter(): Worker {
  if (thread) return thread;
  const started = new Worker(path.join(__dirname, "prettier-thread.js"), { execArgv: [] });
  started.on("message", ({ id, value, fault }: { id: number; value?: unknown; fault?: string }) => {
    if (fault === undefined) waiting.get(id)?.resolve(value);
    else waiting.get(id)?.reject(new Error(fault));
    waiting.delete(id);
    if (waiting.size === 0) started.unref();
  });
  let cause: unknown = "it ended its thread.";
  started.on("error", (fault) => (cause = fault));
  started.on("exit", () => {
    thread = undefined;
    for (const { reject } of waiting.values()) reject(new Halt(brokenFormatter(undefined, cause)));
    waiting.clear();
  });
  started.unref();
  return (thread = started);
}

function ask(job: Job): Promise<unknown> {
  const worker = startFormatter();
  worker.ref();
  worker.postMessage({ ...job, id: ++lastId });
  return new Promise((resolve, reject) => waiting.set(lastId, { resolve, reject }));
}

/** The project's Prettier settings for a file. */
export async function styleFor(file: string, disk: Disk): Promise<Style> {
  // Read only to be on record as inputs; Prettier does its own search.
  for (const directory of ancestors(toPath(file, ".."))) {
    for (const name of CONFIG_FILES) disk.readText(toPath(directory, name));
  }
  const { configFile, options, fault } = (await ask({ job: "style", file })) as FoundStyle;
  if (fault !== undefined) throw new Halt(brokenFormatter(configFile, fault));
  return { options, isComputed: configFile !== undefined && isComputed(toPath(configFile), disk) };
}

/** Settings come from code if their file is a script, or just names a module. */
function isComputed(file: string, disk: Disk): boolean {
  if (/\.[cm]?[jt]s$/.test(file)) return true;
  if (path.basename(file) !== "package.json") return !/[{=]|:\s/.test(disk.readText(file) ?? "");
  return typeof readPackageJson(path.dirname(file), disk)?.fields.prettier === "string";
}

const WHOLE_TEXT: Options = {
  endOfLine: "lf",
  requirePragma: false,
  insertPragma: false,
  rangeStart: 0,
  rangeEnd: Infinity,
};

export async function formatSections(
  sections: readonly string[],
  { options }: Style,
): Promise<string> {
  const formatted = (await ask({
    job: "format",
    sections,
    options: { ...options, ...WHOLE_TEXT },
  })) as string[];
  const text = formatted.join("\n");
  return options.endOfLine === "crlf" ? text.replaceAll("\n", "\r\n") : text;
}
