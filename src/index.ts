import { type Diagnostic, Halt } from "./diagnostics/diagnostic.js";
import type { OutputFile } from "./pipeline/generated.js";
import { run } from "./pipeline/run.js";
import type { MethodTable } from "./pipeline/tables.js";
import { CALLER_OPTION_RULES, checkOptions, type Options } from "./project/options.js";

/** The options of package.json, which these override. */
export interface GenerateOptions extends Options {
  /** Where the search for the project starts, and what `project` and `out` count from. */
  readonly cwd?: string | undefined;
}

export interface GenerateResult {
  /** The generated module; `undefined` if any diagnostic is an error. */
  readonly text: string | undefined;
  /** Where the module belongs; `undefined` if the configuration could not be read. */
  readonly file: string | undefined;
  /**
   * Every file to write, the module first: under `split` also each generic's own, and for
   * JavaScript each file's `.d.ts`. Empty if any diagnostic is an error.
   */
  readonly files: readonly OutputFile[];
  readonly diagnostics: readonly Diagnostic[];
  readonly generics: readonly MethodTable[];
}

/**
 * Generates a project's dispatcher module, and writes nothing. A fault in the sources or the
 * options is a diagnostic, never a rejection.
 *
 * @example
 * const { text, file, diagnostics } = await generate({ project: "tsconfig.json" });
 * if (text && file) await writeFile(file, text);
 */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  try {
    checkOptions(options, CALLER_OPTION_RULES);
  } catch (fault) {
    if (!(fault instanceof Halt)) throw fault;
    return {
      text: undefined,
      file: undefined,
      files: [],
      diagnostics: fault.diagnostics,
      generics: [],
    };
  }
  const { cwd = process.cwd(), ...rest } = options;
  const { files, out, diagnostics, generics } = await run({ cwd, options: rest, mode: "compute" });
  return { text: files[0]?.text, file: out, files, diagnostics, generics };
}
