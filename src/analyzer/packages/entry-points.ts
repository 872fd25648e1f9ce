import path from "node:path";
import type { Dependency } from "../../project/dependencies.js";
import { isRecord, type PackageJson } from "../../project/package-json.js";
import { stemOf } from "../../project/project.js";

function targetsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(targetsIn) : [];
}

export function entryTargets({ fields }: PackageJson): string[] {
  return targetsIn([fields.exports, fields.main, fields.module, fields.types]);
}

/** Whether package.json makes a file of this name an entry point. */
export function namesAsEntry(packageJson: PackageJson, file: string): boolean {
  const name = path.basename(stemOf(file));
  return entryTargets(packageJson).some((target) => path.basename(stemOf(target)) === name);
}

/**
 * The specifiers that a package may be imported by. A wildcard, or the lack of an `exports` map,
 * is tried on the given files of the package.
 */
export function entrySpecifiers(
  { name, packageJson }: Dependency,
  files: readonly string[],
): string[] {
  const { exports } = packageJson.fields;
  const stems = files.map((file) => stemOf(path.posix.relative(packageJson.directory, file)));
  if (exports === undefined) return [name, ...stems.map((stem) => `${name}/${stem}.js`)];
  if (!isRecord(exports) || !Object.keys(exports).some((key) => key.startsWith("."))) return [name];

  // Sources lie in another folder than the built files, so each tail of a path may be the match.
  const tails = stems.flatMap((stem) =>
    stem.split("/").map((_, skipped, segments) => segments.slice(skipped).join("/")),
  );
  return Object.entries(exports).flatMap(([key, target]) => {
    const specifier = name + key.slice(1);
    if (!key.includes("*")) return key.endsWith(".json") ? [] : [specifier];
    const needsExtension = targetsIn(target).some((each) => each.endsWith("*"));
    return tails.map((tail) => specifier.replace("*", () => tail + (needsExtension ? ".js" : "")));
  });
}
