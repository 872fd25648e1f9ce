import path from "node:path";
import picomatch from "picomatch";
import type { Disk } from "./disk.js";
import { childOf, toPath } from "./paths.js";

function normalized(pattern: string): string {
  return pattern.replaceAll("\\", "/").replace(/^\.\/|\/+$/g, "");
}

/** Matches absolute paths against globs that count from `base`. */
export function globMatcher(base: string, patterns: readonly string[]): (file: string) => boolean {
  const matches = picomatch(patterns.map(normalized).filter(Boolean), { dot: true });
  return (file) => matches(path.posix.relative(base, file));
}

/** The same, where naming a folder takes in all below it, as in a tsconfig. */
export function fileMatcher(base: string, patterns: readonly string[]): (file: string) => boolean {
  const below = patterns.map((pattern) => path.posix.join(normalized(pattern), "**"));
  return globMatcher(base, [...patterns, ...below]);
}

/** The folders that some globs could match. */
export function walkDirectories(base: string, patterns: readonly string[], disk: Disk): string[] {
  const found = patterns.flatMap((pattern) => {
    const { base: fixed, glob } = picomatch.scan(normalized(pattern));
    const depth = glob.includes("**") ? Infinity : glob.split("/").filter(Boolean).length;
    // A wildcard passes over hidden folders, unless the pattern spells their dot.
    const hidden = picomatch(glob.split("/").filter((segment) => segment.startsWith(".")));
    const isWanted = (name: string): boolean => !name.startsWith(".") || hidden(name);
    return directoriesBelow(toPath(base, fixed), depth, disk, isWanted);
  });
  return [...new Set(found)].sort();
}

/** A folder and those below it, less dependencies and links that lead in a circle. */
export function directoriesBelow(
  start: string,
  depth: number,
  disk: Disk,
  isWanted: (name: string) => boolean,
  seen = new Set<string>(),
): string[] {
  if (depth === 0) return [start];
  const real = disk.realPath(start);
  if (seen.has(real)) return [];
  seen.add(real);
  const children = disk
    .entries(start)
    .directories.filter((name) => name !== "node_modules" && isWanted(name))
    .flatMap((name) => directoriesBelow(childOf(start, name), depth - 1, disk, isWanted, seen));
  return [start, ...children];
}
