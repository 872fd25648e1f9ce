import { createRequire } from "node:module";
import path from "node:path";
import type TypeScript from "typescript";
import { IS_LONG } from "./mode.js";
import { exec, type Finished, ROOT } from "./processes.js";

/** Each version claims the `tsc` command, so they are called by path. */
export const TSC = {
  "5.9": path.join(ROOT, "node_modules/typescript-5/bin/tsc"),
  "6": path.join(ROOT, "node_modules/typescript/bin/tsc"),
  "7": path.join(ROOT, "node_modules/typescript-7/bin/tsc"),
};

export type Version = keyof typeof TSC;

/** The compilers for large programs: the oldest and the newest, or all three. */
export const VERSIONS: Version[] = IS_LONG ? ["5.9", "6", "7"] : ["5.9", "7"];

/** The program that TypeScript 7's `tsc` script starts. */
const NATIVE = `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`;

/** On a small project, threads and garbage collection are a third of the native compiler's work. */
const FRUGAL = { GOMAXPROCS: "1", GOGC: "off", GOMEMLIMIT: "1GiB" };

/** Does what `tsc` does with these arguments. */
export async function compile(cwd: string, version: Version, args: string[]): Promise<Finished> {
  if (version === "7") return exec(cwd, path.join(ROOT, NATIVE), args, FRUGAL);
  const ts: typeof TypeScript = createRequire(TSC[version])("../lib/typescript.js");
  const diagnostics = compileHere(ts, cwd, args);
  const stdout = ts.formatDiagnostics(diagnostics, {
    getCurrentDirectory: () => cwd,
    getCanonicalFileName: (file) => file,
    getNewLine: () => "\n",
  });
  return { status: diagnostics.length > 0 ? 2 : 0, stdout, stderr: "", text: stdout };
}

const libs = new Map<string, TypeScript.SourceFile | undefined>();

/** A new process would spend seconds on loading the compiler and parsing its libs. */
function compileHere(ts: typeof TypeScript, cwd: string, args: string[]) {
  const { options: given, errors } = ts.parseCommandLine(args);
  if (errors.length > 0) return errors;
  const faults: TypeScript.Diagnostic[] = [];
  const config = ts.getParsedCommandLineOfConfigFile(
    path.resolve(cwd, given.project ?? "tsconfig.json"),
    given,
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (fault) => faults.push(fault) },
  );
  if (!config) return faults;

  const host = ts.createCompilerHost(config.options);
  const parse = host.getSourceFile;
  const libFolder = path.dirname(ts.getDefaultLibFilePath({}));
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getCurrentDirectory = () => cwd;
  host.getSourceFile = (file, ...rest) => {
    if (path.dirname(file) !== libFolder) return parse(file, ...rest);
    if (!libs.has(file)) libs.set(file, parse(file, ...rest));
    return libs.get(file);
  };
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    projectReferences: config.projectReferences,
    configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
    host,
  });
  return ts.sortAndDeduplicateDiagnostics([
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit().diagnostics,
  ]);
}
