import path from "node:path";
import { ts } from "ts-morph";
import { Halt, placeInText, startOf } from "../../diagnostics/diagnostic.js";
import { unparsableConfig } from "../../diagnostics/messages/project.js";
import { ancestors, type Disk, type Entries, isInside, toPath } from "../../project/disk.js";
import { readPackageJson } from "../../project/package-json.js";
import { configAt, type Project } from "../../project/project.js";

export interface Config {
  readonly directory: string;
  readonly options: ts.CompilerOptions;
  readonly files: readonly string[];
  /** The tsconfig files that it references. */
  readonly references: readonly string[];
}

/** Unknown options and values may be a newer compiler's, and a project may have no files yet. */
const HARMLESS_ERRORS = new Set([5023, 5025, 6046, 18002, 18003]);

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
  // Or it holds the same folder and more, and references the main one.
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
    );
  }
  const { options } = parsed;
  if (faults.some(namesUnknownLib)) options.lib = [...(options.lib ?? []), "lib.esnext.d.ts"];
  applyOlderDefaults(options, installedMajor(directory, disk));
  return {
    directory,
    options,
    files: parsed.fileNames,
    references: (parsed.projectReferences ?? []).map((each) => configAt(toPath(each.path), disk)),
  };
}

function defaultConfig(directory: string, disk: Disk): Config {
  const json = {
    compilerOptions: { allowJs: true, module: "preserve", target: "esnext", types: ["*"] },
    include: [disk.isDirectory(toPath(directory, "src")) ? "src" : "."],
    exclude: ["**/node_modules", "dist", "build", "coverage"],
  };
  const { options, fileNames } = ts.parseJsonConfigFileContent(json, host(disk), directory);
  return { directory, options, files: fileNames, references: [] };
}

/** A newer compiler's `lib` would be dropped, and `Array` and `Map` with it. */
function namesUnknownLib({ code, messageText }: ts.Diagnostic): boolean {
  return code === 6046 && ts.flattenDiagnosticMessageText(messageText, " ").includes("'--lib'");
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
