import { createHash } from "node:crypto";
import fs from "node:fs";
import { Halt } from "../diagnostics/diagnostic.js";
import { unreadableFile } from "../diagnostics/messages/project.js";
import { impliedFolders, physicalPath } from "./packages/plug-n-play.js";
import { childOf, isInside, toPath } from "./paths.js";

export { ancestors, isInside, toPath } from "./paths.js";

type Question = "text" | "kind" | "entries" | "real";

/** One answer from the disk. If the file's stamp is unchanged, it need not be read again. */
export type Observation = readonly [
  question: Question,
  file: string,
  digest: string,
  stamp: string,
];

export interface Entries {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

/**
 * The one way a run reads files. It answers each question once and keeps the answers, which is
 * how the cache and the watcher know what a result depends on.
 */
export class Disk {
  readonly #answers: Record<Question, Map<string, { value: unknown; stamp: string }>> = {
    text: new Map(),
    kind: new Map(),
    entries: new Map(),
    real: new Map(),
  };
  readonly #unsaved: ReadonlyMap<string, string>;
  #output: readonly string[] = [];

  /** `unsaved` holds an editor's text for files that differ from the disk. */
  constructor(unsaved: ReadonlyMap<string, string> = new Map()) {
    this.#unsaved = unsaved;
  }

  /** Leaves a run's own output out of folder listings, so that writing it changes no input. */
  overlook(output: readonly string[]): void {
    this.#output = output;
  }

  readText(file: string): string | undefined {
    return this.#unsaved.get(file) ?? this.#ask("text", file, () => readText(file));
  }

  isFile(file: string): boolean {
    return this.#unsaved.has(file) || this.#ask("kind", file, () => kindOf(file)) === "file";
  }

  isDirectory(file: string): boolean {
    return this.#ask("kind", file, () => kindOf(file)) === "directory";
  }

  entries(directory: string): Entries {
    return this.#ask("entries", directory, () => listEntries(directory, this.#output));
  }

  realPath(file: string): string {
    return this.#ask("real", file, () => realPath(file));
  }

  observations(): Observation[] {
    return Object.entries(this.#answers).flatMap(([question, answers]) =>
      [...answers].map(([file, { value, stamp }]): Observation => [
        question as Question,
        file,
        digest(value),
        stamp,
      ]),
    );
  }

  /** Whether an earlier run's observation is still true. */
  confirms([question, file, expected, stamp]: Observation): boolean {
    if (stamp !== "" && stamp === stampOf(file)) return true;
    try {
      if (question === "text") return digest(readText(file)) === expected;
      if (question === "entries") return digest(listEntries(file, this.#output)) === expected;
      return digest(question === "kind" ? kindOf(file) : realPath(file)) === expected;
    } catch {
      return false;
    }
  }

  #ask<T>(question: Question, file: string, find: () => T): T {
    let answer = this.#answers[question].get(file);
    if (!answer) {
      // Stamped first, so that a write during the read shows as a change. A folder's stamp would
      // miss a link in it whose target comes or goes.
      const stamp = question === "text" ? stampOf(file) : "";
      this.#answers[question].set(file, (answer = { stamp, value: find() }));
    }
    return answer.value as T;
  }
}

/** A path in the disk's own letter case, where Windows or macOS took another. Links stay links. */
export function spellingOnDisk(file: string, disk: Disk): string {
  const [written, real] = [file.split("/"), disk.realPath(file).split("/")];
  const spelt: string[] = [];
  while (written.length > 0 && written.at(-1)?.toLowerCase() === real.at(-1)?.toLowerCase()) {
    written.pop();
    spelt.unshift(real.pop() as string);
  }
  const result = [...written, ...spelt].join("/");
  // Where case counts, a link may lead to a namesake in another folder.
  return result === file || disk.realPath(result) === disk.realPath(file) ? result : file;
}

export function digest(value: unknown): string {
  const text = typeof value === "string" ? value : JSON.stringify(value ?? null);
  return text.length <= 27 ? text : createHash("sha1").update(text).digest("base64");
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(physicalPath(file), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Empty for a file so fresh that another write could land within the same clock tick. */
function stampOf(file: string): string {
  const stats = statOf(file);
  // Yarn gives every file in its archives the same time.
  if (!stats || physicalPath(file).includes(".zip/")) return "";
  const tick = stats.ctimeMs % 1000 === 0 ? 2000 : 50;
  if (Date.now() - stats.ctimeMs < tick) return "";
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function kindOf(file: string): "file" | "directory" | "none" {
  const stats = statOf(file);
  if (stats?.isFile()) return "file";
  return stats?.isDirectory() || impliedFolders(file).length > 0 ? "directory" : "none";
}

function realPath(file: string): string {
  try {
    return toPath(fs.realpathSync.native(physicalPath(file)));
  } catch {
    return file;
  }
}

function listEntries(directory: string, overlooked: readonly string[]): Entries {
  const entries = { files: [] as string[], directories: impliedFolders(directory) };
  if (kindOf(directory) !== "directory") return entries;
  try {
    for (const entry of fs.readdirSync(physicalPath(directory), { withFileTypes: true })) {
      const file = childOf(directory, entry.name);
      if (overlooked.includes(file) || entry.name.endsWith(TEMPORARY_SUFFIX)) continue;
      const kind = entry.isSymbolicLink() ? kindOf(file) : undefined;
      if (entry.isFile() || kind === "file") entries.files.push(entry.name);
      else if ((entry.isDirectory() || kind === "directory") && !holdsOnly(overlooked, file))
        entries.directories.push(entry.name);
    }
  } catch {
    // The compiler, too, takes a folder that it may not open for an empty one.
  }
  return { files: entries.files.sort(), directories: [...new Set(entries.directories)].sort() };
}

/** Whether a folder is there for the output alone, so that making it changes no input either. */
function holdsOnly(output: readonly string[], directory: string): boolean {
  if (!output.some((file) => isInside(file, directory))) return false;
  const { files, directories } = listEntries(directory, output);
  return files.length + directories.length === 0;
}

export const TEMPORARY_SUFFIX = ".dispatchgen-tmp";

/** Decodes by the byte-order mark, as the compiler does. */
export function readText(file: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(physicalPath(file));
  } catch (cause) {
    if (kindOf(file) !== "file") return undefined;
    throw new Halt(unreadableFile(file, cause));
  }
  const even = bytes.subarray(0, bytes.length & ~1);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return even.swap16().toString("utf16le", 2);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return even.toString("utf16le", 2);
  return bytes.toString(
    "utf8",
    bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0,
  );
}
