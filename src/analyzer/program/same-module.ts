import type { ts } from "ts-morph";
import type { Disk } from "../../project/disk.js";
import { stemOf } from "../../project/project.js";

interface Known {
  /** The stems of all the project's files. */
  readonly stems: ReadonlySet<string>;
  /** Those that some file imports. */
  readonly imported: ReadonlySet<string | undefined>;
}

/**
 * One file for each module, lest its methods count twice: of the names that links give a file, the
 * one that is imported, and of the variants under `moduleSuffixes`, the one that imports lead to.
 */
export function distinctModules(
  files: readonly string[],
  { stems, imported }: Known,
  { moduleSuffixes = [] }: ts.CompilerOptions,
  disk: Disk,
): string[] {
  const isShadowed = (stem: string): boolean => {
    const suffix = suffixOf(stem, moduleSuffixes);
    const bare = stem.slice(0, stem.length - suffix.length);
    const first = moduleSuffixes.find((each) => stems.has(bare + each));
    return first !== undefined && first !== suffix;
  };
  const byRealPath = new Map<string, string>();
  for (const file of files.filter((each) => !isShadowed(stemOf(each)))) {
    const real = disk.realPath(file);
    if (!byRealPath.has(real) || imported.has(stemOf(file))) byRealPath.set(real, file);
  }
  return [...byRealPath.values()];
}

/** The one of the `moduleSuffixes` that a stem ends in, or the empty string. */
export function suffixOf(stem: string, moduleSuffixes: readonly string[] = []): string {
  return moduleSuffixes.find((suffix) => suffix !== "" && stem.endsWith(suffix)) ?? "";
}
