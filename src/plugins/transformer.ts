import type ts from "typescript";
import { type Diagnostic, Halt } from "../diagnostics/diagnostic.js";
import { formatDiagnostic } from "../diagnostics/format.js";
import { wrongCall } from "../diagnostics/messages/project.js";
import { readText } from "../project/disk.js";
import { checkOptions, FLAG } from "../project/options.js";
import { outputFilesOf } from "../project/parts.js";
import { type Compiler, toCompilerDiagnostic } from "./compiler-diagnostics.js";
import { HostProject } from "./host.js";
import { recompile } from "./recompile.js";
import { type RunResult, runSync } from "./run-sync.js";

/** The keys of a `plugins` entry that belong to ts-patch or tsserver. */
const HOST_KEYS = [
  "name",
  "transform",
  "transformProgram",
  "import",
  "isEsm",
  "tsConfig",
  "resolvePathAliases",
  "type",
  "after",
  "afterDeclarations",
];

/**
 * A ts-patch program transformer that generates the dispatcher module inside the compile.
 *
 * @example
 * "plugins": [{ "transform": "dispatchgen/transformer", "transformProgram": true }]
 */
function transformer(
  program: ts.Program,
  host: ts.CompilerHost | undefined,
  config: Readonly<Record<string, unknown>>,
  extras: { readonly ts: Compiler } | undefined,
): ts.Program | ts.TransformerFactory<ts.SourceFile> {
  if (!extras) return refuseSourceTransform(config as unknown as SourceTransformerExtras);
  const { configFilePath } = program.getCompilerOptions();
  const project = new HostProject(configFilePath as string | undefined);
  const { file, written, diagnostics } = generate(project, config);
  const outputs = file ? outputFilesOf(file).map((each) => project.toHostPath(each)) : [];
  const result = written ? recompile(program, host, outputs, extras.ts) : program;
  report(diagnostics, result, project, extras.ts);
  return result;
}

function generate(project: HostProject, config: Readonly<Record<string, unknown>>): RunResult {
  const own = Object.entries(config).filter(([key]) => !HOST_KEYS.includes(key));
  try {
    checkOptions(Object.fromEntries(own), { check: FLAG });
  } catch (fault) {
    if (!(fault instanceof Halt)) throw fault;
    return { diagnostics: fault.diagnostics };
  }
  return runSync(project, config.check === true);
}

function report(
  diagnostics: readonly Diagnostic[],
  program: ts.Program,
  project: HostProject,
  compiler: Compiler,
): void {
  // The compiler fails on any diagnostic, whatever its category.
  for (const warning of diagnostics.filter(({ severity }) => severity === "warning"))
    process.stderr.write(`${formatDiagnostic(warning, process.cwd())}\n\n`);

  const sourceOf = (file: string): ts.SourceFile =>
    program.getSourceFile(project.toHostPath(file)) ??
    compiler.createSourceFile(file, textOf(file), compiler.ScriptTarget.Latest);
  const errors = diagnostics
    .filter(({ severity }) => severity === "error")
    .map((each) => toCompilerDiagnostic(each, compiler, process.cwd(), sourceOf));
  // Unlike a file's diagnostics, these are never taken from an earlier incremental build, and they
  // hold back the type errors that a missing or outdated module would bring.
  const own = program.getOptionsDiagnostics.bind(program);
  program.getOptionsDiagnostics = (token) => [...own(token), ...errors];
}

/** The diagnostic may be that this very file cannot be read. */
function textOf(file: string): string {
  try {
    return readText(file) ?? "";
  } catch {
    return "";
  }
}

interface SourceTransformerExtras {
  readonly ts: Compiler;
  readonly addDiagnostic: (diagnostic: ts.Diagnostic) => void;
}

/** Without `transformProgram`, ts-patch calls at emit time, with its extras one place earlier. */
function refuseSourceTransform({
  ts: compiler,
  addDiagnostic,
}: SourceTransformerExtras): ts.TransformerFactory<ts.SourceFile> {
  const fault = wrongCall(
    "dispatchgen/transformer must run before the type check.",
    'Add "transformProgram": true to its entry in the tsconfig.',
  );
  addDiagnostic(toCompilerDiagnostic(fault, compiler, process.cwd(), () => undefined));
  return () => (source) => source;
}

export = transformer;
