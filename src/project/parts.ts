// With `"split": true`, each generic has a module of its own, a "part", in a folder that is named
// after the main generated file: `dispatch.gen/area.ts` beside `dispatch.gen.ts`.

import fs from "node:fs";
import path from "node:path";
import { isBindingName } from "../util/identifiers.js";
import { compareText } from "../util/lists.js";
import { type Disk, readText } from "./disk.js";
import { isGeneratedText, isHandWritten } from "./output-file.js";
import { declarationsOf, type Project, stemOf } from "./project.js";

/** The part that holds the support code. No generic can have this name. */
export const SUPPORT_STEM = "support-code";

/** Windows takes a file of such a name for a device, whatever its extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

export function partsFolderOf(main: string): string {
  return stemOf(main);
}

export function partOf(main: string, stem: string): string {
  return `${partsFolderOf(main)}/${stem}${path.extname(main)}`;
}

/** Equal for two names that macOS or Windows takes for one file. */
export function foldedName(name: string): string {
  return name.normalize("NFD").toUpperCase().toLowerCase();
}

/**
 * Each generic's file name, without the extension. It is the generic's own, unless some system
 * could not hold that file: beside `area`, `Area` gets `Area-2`, and `aux` always gets `aux-2`.
 */
export function partStems(generics: readonly string[]): Map<string, string> {
  const counts = new Map<string, number>();
  // Descending, so that the usual spelling, in lower case, keeps its name.
  const ordered = [...generics].sort((a, b) => compareText(b, a));
  return new Map(
    ordered.map((name) => {
      const folded = foldedName(name);
      const count = (counts.get(folded) ?? Number(DEVICE.test(folded))) + 1;
      counts.set(folded, count);
      return [name, count > 1 ? `${name}-${count}` : name];
    }),
  );
}

/**
 * The generic whose part a TypeScript file would be, whether or not it has been written. Imports
 * must resolve before the generics are known, so any name counts that no file of the user's has.
 */
export function genericOfPart(file: string, project: Project, disk: Disk): string | undefined {
  if (!project.split) return undefined;
  const stem = path.basename(stemOf(file));
  const generic = stem.replace(/-\d+$/, "");
  if (file !== partOf(project.module, stem) || !isBindingName(generic)) return undefined;
  const folder = partsFolderOf(project.module);
  const { files, directories } = disk.entries(folder);
  const isUsers = (name: string): boolean =>
    stemOf(name) === stem && isHandWritten(disk.readText(`${folder}/${name}`) ?? "");
  return directories.includes(stem) || files.some(isUsers) ? undefined : generic;
}

/**
 * A line of a part's header. It names the file, so that neither a user's copy of it nor the
 * JavaScript that a compiler puts beside it is ever taken for ours and removed.
 */
export function partMark(file: string, main: string): string {
  const [own, whole] = [file, main].map((each) => JSON.stringify(path.basename(each)));
  return `// This file, ${own}, is a part of ${whole}.`;
}

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".cjs"];

/** The parts on the disk that belong to a main file, or to a namesake of it that is gone. */
export function writtenParts(main: string): string[] {
  const folder = partsFolderOf(main);
  const names = filesIn(folder);
  if (names.length === 0) return [];
  const owners = EXTENSIONS.map((extension) => folder + extension).filter(
    (each) => each === main || !fs.existsSync(each),
  );
  return names
    .map((name) => `${folder}/${name}`)
    .filter((file) => {
      const text = stemOf(file) === file ? "" : textOrNothing(file);
      return isGeneratedText(text) && owners.some((owner) => text.includes(partMark(file, owner)));
    });
}

/** The files that generating writes or removes, as far as the disk shows before a run. */
export function outputFilesOf(main: string): string[] {
  return [
    ...new Set([main, declarationsOf(main), partOf(main, SUPPORT_STEM), ...writtenParts(main)]),
  ];
}

function filesIn(folder: string): string[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return entries.flatMap((entry) => (entry.isFile() ? [entry.name] : [])).sort();
  } catch {
    return [];
  }
}

function textOrNothing(file: string): string {
  try {
    return readText(file) ?? "";
  } catch {
    return "";
  }
}
