import path from "node:path";
import { ts } from "ts-morph";
import { Halt, placeInText, startOf } from "../../diagnostics/diagnostic.js";
import { outsidePlugNPlay } from "../../diagnostics/messages/dependencies.js";
import { unparsableConfig } from "../../diagnostics/messages/project.js";
import type { Disk, Entries } from "../../project/disk.js";
import { isOutsidePlugNPlay } from "../../project/packages/dependencies.js";
import { readPackageJson } from "../../project/packages/package-json.js";
import { ancestors, isDeclarationFile, isInside, toPath } from "../../project/paths.js";
import { configAt, type Project } from "../../project/project.js";

export interface Config {
  readonly directory: string;
  readonly options: ts.CompilerOptions;
  readonly files: readonly string[];
  /** The tsconfig files that it references. */
  readonly references: readonly string[];
  /** The folder whose layout the build output mirrors: `rootDir`, given or inferred. */
  readonly sourceRoot: string;
  /** Whether a default import gives the whole of a CommonJS module that has no `default`. */
  readonly hasInterop: boolean;
}

const UNKNOWN_VALUE = 6046;

/** Unknown options and values may be a newer compiler's, and a project may have no files yet. */
const HARMLESS_ERRORS = new Set([5023, 5025, UNKNOWN_VALUE, 18002, 18003]);

/** The compiler's own walk of `include` and `exclude`, which it exports without a declaration. */
type MatchFiles = (
  root: string,
  extensions: readonly string[],
  excludes: readonly string[] | undefined,
  includes: readonly string[],
  isCaseSensitive: boolean,
  cwd: string,
  depth: number | undefined,
  entries: (directory: string) => Entries,
  realPath: (file: string) => string,
) => string[];

const { matchFiles } = ts as unknown as { matchFiles: MatchFiles };

/** A solution-style tsconfig stands for the referenced project that the output belongs to. */
export function configOf(project: Project, disk: Disk): Config {
  if (project.tsconfig === undefined) return defaultConfig(project.directory, disk);
  const config = readConfig(project.tsconfig, disk);
  if (config.files.length > 0) return config;
  const folder = path.dirname(project.module);
  const share = ({ files }: Config): number =>
    files.filter((file) => isInside(file, folder)).length;
  const claims = (file: string): boolean =>
    parse(file, host(disk, project.module)).fileNames.includes(project.module);
  // A project for tests may have more files in that folder, but its patterns leave the output out.
  const claiming = config.references.filter(claims);
  const parts = (claiming.length > 0 ? claiming : config.references)
    .map((file) => readConfig(file, disk))
    .filter((part) => isInside(project.module, part.directory) && share(part) > 0);
  // A project for tests may also include the output, but then it references the main one.
  const own = (part: Config): number => (part.references.length > 0 ? 0 : 1);
  return parts.sort((a, b) => own(b) - own(a) || share(b) - share(a))[0] ?? config;
}

function parse(file: string, reader: ts.ParseConfigHost): ts.ParsedCommandLine {
  const source = ts.readJsonConfigFile(file, (name) => reader.readFile(name));
  return ts.parseJsonSourceFileConfigFileContent(source, reader, path.dirname(file), {}, file);
}

function readConfig(file: string, disk: Disk): Config {
  const directory = path.dirname(file);
  const parsed = parse(file, host(disk));
  const faults = ts.getConfigFileParsingDiagnostics(parsed);
  const fault = faults.find(
    ({ code, category }) => category === ts.DiagnosticCategory.Error && !HARMLESS_ERRORS.has(code),
  );
  if (fault) {
    const place = fault.file
      ? placeInText(fault.file.fileName, fault.file.text, fault.start ?? 0, fault.length ?? 1)
      : startOf(file);
    throw new Halt(
      unparsableConfig(place, ts.flattenDiagnosticMessageText(fault.messageText, " ")),
      ...(isOutsidePlugNPlay(directory, disk) ? [outsidePlugNPlay(place)] : []),
    );
  }
  const { options } = parsed;
  const major = installedMajor(directory, disk);
  applyNewerValues(options, faults);
  applyOlderDefaults(options, major);
  return {
    directory,
    options,
    files: parsed.fileNames,
    references: (parsed.projectReferences ?? []).map((each) => configAt(toPath(each.path), disk)),
    sourceRoot: sourceRootOf(directory, options, parsed.fileNames),
    hasInterop: options.esModuleInterop ?? impliesInterop(options, major),
  };
}

function defaultConfig(directory: string, disk: Disk): Config {
  const json = {
    compilerOptions: { allowJs: true, module: "preserve", target: "esnext", types: ["*"] },
    include: [disk.isDirectory(toPath(directory, "src")) ? "src" : "."],
    exclude: ["**/node_modules", "dist", "build", "coverage"],
  };
  const { options, fileNames } = ts.parseJsonConfigFileContent(json, host(disk), directory);
  const sourceRoot = sourceRootOf(directory, options, fileNames);
  return { directory, options, files: fileNames, references: [], sourceRoot, hasInterop: true };
}

function sourceRootOf(
  directory: string,
  { rootDir, composite }: ts.CompilerOptions,
  files: readonly string[],
): string {
  if (rootDir !== undefined || composite) return rootDir ?? directory;
  const sources = files.filter((file) => !isDeclarationFile(file));
  const shared = ancestors(path.dirname(sources[0] ?? toPath(directory, "index.ts")));
  return shared.find((folder) => sources.every((file) => isInside(file, folder))) ?? directory;
}

/**
 * A value that only a newer compiler knows would be dropped. It stands for the newest that ours
 * has.
 */
function applyNewerValues(options: ts.CompilerOptions, faults: readonly ts.Diagnostic[]): void {
  const isUnknown = (option: string): boolean =>
    faults.some(
      ({ code, messageText }) =>
        code === UNKNOWN_VALUE &&
        ts.flattenDiagnosticMessageText(messageText, " ").includes(`'--${option}'`),
    );
  if (isUnknown("lib")) options.lib = [...(options.lib ?? []), "lib.esnext.d.ts"];
  if (isUnknown("target")) options.target ??= ts.ScriptTarget.ESNext;
  if (isUnknown("module")) {
    const isBundled = options.moduleResolution === ts.ModuleResolutionKind.Bundler;
    options.module ??= isBundled ? ts.ModuleKind.ESNext : ts.ModuleKind.NodeNext;
  }
}

/** Before version 6, only Node's own module settings and `preserve` turn `esModuleInterop` on. */
function impliesInterop({ module }: ts.CompilerOptions, major: number | undefined): boolean {
  return major === undefined || major >= 6 || (module ?? 0) >= ts.ModuleKind.Node16;
}

/** Before version 6, TypeScript loads every `@types` package, and CommonJS ignores `exports`. */
function applyOlderDefaults(options: ts.CompilerOptions, major: number | undefined): void {
  if (major !== undefined && major >= 6) return;
  options.types ??= ["*"];
  if (major !== undefined && options.module === ts.ModuleKind.CommonJS)
    options.moduleResolution ??= ts.ModuleResolutionKind.Node10;
}

/** The major version of the project's own TypeScript. */
function installedMajor(directory: string, disk: Disk): number | undefined {
  const installed = ancestors(directory)
    .map((each) => toPath(each, "node_modules/typescript"))
    .find((each) => disk.isFile(`${each}/package.json`));
  const version = installed && readPackageJson(installed, disk)?.fields.version;
  return Number.parseInt(String(version)) || undefined;
}

/** `expected` is a file to list as if it were there. */
function host(disk: Disk, expected?: string): ts.ParseConfigHost {
  const { useCaseSensitiveFileNames } = ts.sys;
  const realpath = (file: string): string => disk.realPath(file);
  const entries = (directory: string): Entries => {
    const found = disk.entries(toPath(directory));
    if (expected === undefined || path.dirname(expected) !== toPath(directory)) return found;
    return { ...found, files: [...found.files, path.basename(expected)] };
  };
  return {
    useCaseSensitiveFileNames,
    fileExists: (file) => disk.isFile(file),
    readFile: (file) => disk.readText(file),
    realpath,
    readDirectory: (root, extensions, excludes, includes, depth) =>
      matchFiles(
        root,
        extensions,
        excludes,
        includes,
        useCaseSensitiveFileNames,
        root,
        depth,
        entries,
        realpath,
      ),
  };
}
