import path from "node:path";
import { ts } from "ts-morph";
import { placeInText, type Report, startOf } from "../../diagnostics/diagnostic.js";
import { noDeclarations, unreadSources } from "../../diagnostics/messages/dependencies.js";
import { CARRIED_PREFIX } from "../../dispatch/model/manifest.js";
import type { Disk } from "../../project/disk.js";
import { directoriesBelow } from "../../project/globs.js";
import { hasOptIn } from "../../project/options.js";
import type { Dependency } from "../../project/packages/dependencies.js";
import { isRecord } from "../../project/packages/package-json.js";
import { childOf, isDeclarationFile, isInside } from "../../project/paths.js";
import { DEFAULT_OUTPUT, stemOf } from "../../project/project.js";
import { MAY_HOLD_TAGS } from "../tags/comment.js";
import { oneBuildOf } from "./builds.js";
import { entriesOf, type Entry, entryTargets, type Resolve, scriptOf } from "./entry-points.js";

/** The files of a package that matter. */
export interface Contents {
  readonly tagged: readonly string[];
  /** Its own generated module, or the files that it was bundled into. */
  readonly generated: readonly string[];
  readonly entries: readonly Entry[];
}

const TYPESCRIPT = /\.[cm]?tsx?$/;
const MANIFEST = `type ${CARRIED_PREFIX}`;
const METHOD_TAG = /@method\b/;

/**
 * Reads a package by what it publishes: its `.d.ts` files, or the sources that it has in their
 * place.
 */
export function readBuiltPackage(
  dependency: Dependency,
  resolve: Resolve,
  disk: Disk,
  report: Report,
): Contents {
  const { directory, fields } = dependency.packageJson;
  const everything = filesOf(dependency, resolve, disk);
  const declarations = everything.filter(isDeclarationFile);
  const sources = everything.filter((file) => TYPESCRIPT.test(file) && !isDeclarationFile(file));
  const main = entriesOf(dependency, declarations, [], resolve)[0]?.file;
  const shipsSources = main !== undefined && TYPESCRIPT.test(main) && !isDeclarationFile(main);
  const files = shipsSources ? sources : oneBuildOf(declarations, directory, main);
  const { out } = isRecord(fields.dispatchgen) ? fields.dispatchgen : {};
  const stem = path.basename(stemOf(typeof out === "string" ? out : DEFAULT_OUTPUT));
  const isNamedSo = (file: string): boolean => path.basename(stemOf(file)) === stem;
  const textOf = (file: string): string => disk.readText(file) ?? "";
  const tagged = files.filter((file) => !isNamedSo(file) && MAY_HOLD_TAGS.test(textOf(file)));
  const generated = files.filter((file) => isNamedSo(file) || textOf(file).includes(MANIFEST));

  const isAskedFor = hasOptIn(dependency.packageJson) || !dependency.isLinked;
  const isImportable = main !== undefined || entryTargets(dependency.packageJson).length > 0;
  if (tagged.length + generated.length === 0 && isImportable) {
    const unread = dependency.isLinked && sources.find((file) => METHOD_TAG.test(textOf(file)));
    if (unread) {
      const offset = textOf(unread).search(METHOD_TAG);
      report(unreadSources(placeInText(unread, textOf(unread), offset, 7), dependency.name));
    } else if (files.length === 0 && isAskedFor) {
      report(noDeclarations(startOf(`${directory}/package.json`), dependency.name));
    }
  }
  const scripts = files.map(scriptOf).filter((file) => disk.isFile(file));
  return { tagged, generated, entries: entriesOf(dependency, files, scripts, resolve) };
}

/** A hidden folder may hold a tool's leftovers, so only what an entry point leads to counts there. */
function filesOf(dependency: Dependency, resolve: Resolve, disk: Disk): string[] {
  const { directory } = dependency.packageJson;
  const all = directoriesBelow(directory, Infinity, disk, (name) => name !== ".git").flatMap(
    (folder) => disk.entries(folder).files.map((name) => childOf(folder, name)),
  );
  const isHidden = (file: string): boolean => path.dirname(file).includes("/.", directory.length);
  const typed = all.filter((file) => TYPESCRIPT.test(file));
  if (!typed.some(isHidden)) return typed;

  const reached = new Set(entriesOf(dependency, typed, [], resolve).map(({ file }) => file));
  for (const file of reached) {
    for (const { fileName } of ts.preProcessFile(disk.readText(file) ?? "").importedFiles) {
      const target = resolve(fileName, file);
      if (target !== undefined && isInside(target, directory)) reached.add(target);
    }
  }
  return typed.filter((file) => !isHidden(file) || reached.has(file));
}
