import path from "node:path";
import { Halt } from "../diagnostics/diagnostic.js";
import { outputOnOtherDrive } from "../diagnostics/messages/output.js";
import { missingProject, wrongOption } from "../diagnostics/messages/project.js";
import type { Disk } from "./disk.js";
import { type Options, optionsIn } from "./options.js";
import { findPackageJson, type PackageJson } from "./packages/package-json.js";
import { ancestors, isInside, toPath } from "./paths.js";

/** What one run generates from and to, with every path absolute. */
export interface Project {
  /** The tsconfig's folder, or the folder that stands in for it. */
  readonly directory: string;
  readonly tsconfig: string | undefined;
  readonly packageJson: PackageJson | undefined;
  readonly out: string;
  /** `out` as a TypeScript file: what the analysis sees even where JavaScript is written. */
  readonly module: string;
  /** The folder that `include` and `exclude` start from. */
  readonly globBase: string;
  readonly include: readonly string[] | undefined;
  readonly exclude: readonly string[];
  readonly packages: readonly string[];
  readonly format: boolean;
  readonly split: boolean;
  readonly markClasses: boolean;
  readonly trustTypes: boolean;
  /** Undefined to do as the project's own sources do. */
  readonly importExtension: Options["importExtension"];
}

export const DEFAULT_OUTPUT = "dispatch.gen.ts";

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

/** `given` options count from `cwd` and override those in package.json, which count from there. */
export function locateProject(cwd: string, given: Options, disk: Disk): Project {
  const named =
    given.project === undefined ? undefined : configAt(toPath(cwd, given.project), disk);
  const packageJson = findPackageJson(named ? path.dirname(named) : cwd, disk);
  const stored = optionsIn(packageJson);
  const base = packageJson?.directory ?? cwd;
  const tsconfig =
    named ??
    (stored.project === undefined
      ? nearestConfig(cwd, packageJson, disk)
      : configAt(toPath(base, stored.project), disk));
  const directory = tsconfig ? path.dirname(tsconfig) : base;

  const sources = disk.isDirectory(toPath(directory, "src")) ? "src" : ".";
  const asked =
    given.out === undefined
      ? toPath(base, stored.out ?? toPath(directory, sources, DEFAULT_OUTPUT))
      : toPath(cwd, given.out);
  const out = onDriveOf(directory, asked, disk);
  if (out === undefined || !/(?<!\.d)\.([cm]?[jt]s|tsx)$/.test(out)) {
    const place = given.out === undefined ? packageJson?.placeOf("out", "dispatchgen") : undefined;
    throw new Halt(
      out === undefined
        ? outputOnOtherDrive(place, asked)
        : wrongOption(place, "out", "a TypeScript or JavaScript file"),
    );
  }
  return {
    directory,
    tsconfig,
    packageJson,
    out,
    module: out.replace(/js$/, "ts"),
    globBase: packageJson?.directory ?? directory,
    include: given.include ?? stored.include,
    exclude: given.exclude ?? stored.exclude ?? [],
    packages: given.packages ?? stored.packages ?? [],
    format: given.format ?? stored.format ?? true,
    split: given.split ?? stored.split ?? false,
    markClasses: given.markClasses ?? stored.markClasses ?? false,
    trustTypes: given.trustTypes ?? stored.trustTypes ?? false,
    importExtension: given.importExtension ?? stored.importExtension,
  };
}

/**
 * A file's path on a folder's own drive, if it has one there. A drive letter may stand for a
 * folder.
 */
function onDriveOf(directory: string, file: string, disk: Disk): string | undefined {
  const { root } = path.parse(file);
  const isThere = (each: string): boolean =>
    path.parse(each).root.toLowerCase() === path.parse(directory).root.toLowerCase();
  if (isThere(file)) return file;
  const real = toPath(disk.realPath(root), file.slice(root.length));
  return isThere(real) ? real : undefined;
}

export function configAt(file: string, disk: Disk): string {
  const found = disk.isDirectory(file) ? configIn(file, disk) : file;
  if (found === undefined || !disk.isFile(found)) throw new Halt(missingProject(file));
  return toPath(disk.realPath(path.dirname(found)), path.basename(found));
}

function configIn(directory: string, disk: Disk): string | undefined {
  return CONFIG_NAMES.map((name) => toPath(directory, name)).find((file) => disk.isFile(file));
}

/** A tsconfig above the package belongs to something else, such as the monorepo. */
function nearestConfig(
  cwd: string,
  packageJson: PackageJson | undefined,
  disk: Disk,
): string | undefined {
  for (const directory of ancestors(cwd)) {
    if (packageJson && !isInside(`${directory}/`, packageJson.directory)) break;
    const found = configIn(directory, disk);
    if (found) return found;
  }
  return undefined;
}

/** A file's path without its extension, `.d.ts` counting as one. */
export function stemOf(file: string): string {
  return file.replace(/(\.d)?\.([cm]?[jt]s|[jt]sx)$/, "");
}

export function declarationsOf(file: string): string {
  return file.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts");
}
