import path from "node:path";
import type { Dependency } from "../../project/packages/dependencies.js";
import { isRecord, type PackageJson } from "../../project/packages/package-json.js";
import { isInside } from "../../project/paths.js";
import { stemOf } from "../../project/project.js";
import { uniqueBy } from "../../util/lists.js";

export interface Entry {
  readonly specifier: string;
  readonly file: string;
  /** True for a file that can be imported only because its package has no `exports` map. */
  readonly isDeep: boolean;
}

/** The file that a specifier leads to, by default from the generated module. */
export type Resolve = (specifier: string, from?: string) => string | undefined;

/** A package's entry points. `scripts` are its JavaScript files, built or yet to be. */
export function entriesOf(
  dependency: Dependency,
  files: readonly string[],
  scripts: readonly string[],
  resolve: Resolve,
): Entry[] {
  const { directory, fields } = dependency.packageJson;
  const entry = (specifier: string, isDeep: boolean): Entry[] => {
    const file = resolve(specifier);
    const isOwn = file !== undefined && isInside(file, directory);
    return isOwn && /\.[cm]?tsx?$|\.[cm]?js$/.test(file) ? [{ specifier, file, isDeep }] : [];
  };
  const deep = fields.exports === undefined ? scripts : [];
  const entries = [
    ...entrySpecifiers(dependency, files).flatMap((specifier) => entry(specifier, false)),
    ...deep.flatMap((file) =>
      entry(`${dependency.name}/${path.posix.relative(directory, file)}`, true),
    ),
  ];
  return uniqueBy(entries, ({ file }) => file);
}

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

/** The JavaScript file that a source or declaration file stands for. */
export function scriptOf(file: string): string {
  return `${stemOf(file)}.${/\.([cm]?)[jt]sx?$/.exec(file)?.[1] ?? ""}js`;
}

/** The specifiers that a package declares. A wildcard is tried on the given files of the package. */
function entrySpecifiers({ name, packageJson }: Dependency, files: readonly string[]): string[] {
  const { exports } = packageJson.fields;
  if (!isRecord(exports) || !Object.keys(exports).some((key) => key.startsWith("."))) return [name];

  // Sources lie in another folder than the built files, so each tail of a path may be the match.
  const tails = files.flatMap((file) =>
    path.posix
      .relative(packageJson.directory, file)
      .split("/")
      .map((_, index, segments) => segments.slice(-1 - index).join("/")),
  );
  // The main entry point goes first, and so is preferred to another name for the same file.
  const keys = Object.keys(exports).sort((a, b) => Number(b === ".") - Number(a === "."));
  return keys.flatMap((key) => {
    const specifier = name + key.slice(1);
    if (!key.includes("*")) return key.endsWith(".json") ? [] : [specifier];
    const matches = targetsIn(exports[key]).flatMap((target) => {
      const ending = target.slice(target.lastIndexOf("*") + 1);
      if (ending === "") return tails.map(scriptOf);
      const suffix = stemOf(ending);
      return tails
        .map(stemOf)
        .flatMap((stem) =>
          stem.endsWith(suffix) ? stem.slice(0, stem.length - suffix.length) : [],
        );
    });
    return [...new Set(matches)].map((match) => specifier.replace("*", () => match));
  });
}
