import { type Diagnostic, fails } from "../diagnostics/diagnostic.js";
import { relativePath } from "../diagnostics/format.js";
import { formatReport } from "./report.js";
import { paintFor } from "./terminal.js";

/** Where results go: text for people, or one JSON document on standard output. */
export class Output {
  readonly cwd: string;
  readonly isJson: boolean;

  constructor(cwd: string, isJson: boolean) {
    this.cwd = cwd;
    this.isJson = isJson;
  }

  /** Prints `data` as JSON, or else its diagnostics and the given lines. */
  print(
    data: object,
    diagnostics: readonly Diagnostic[],
    lines: () => readonly string[],
    indent = 2,
  ): void {
    if (this.isJson) {
      const withRelativePaths = (key: string, value: unknown): unknown =>
        key === "file" && typeof value === "string" ? relativePath(value, this.cwd) : value;
      process.stdout.write(`${JSON.stringify(data, withRelativePaths, indent)}\n`);
      return;
    }
    for (const block of formatReport(diagnostics, this.cwd, paintFor(process.stderr)))
      process.stderr.write(`${block}\n\n`);
    process.stdout.write(
      lines()
        .map((line) => `${line}\n`)
        .join(""),
    );
  }
}

/** 2 for a wrong call or configuration, 1 for other errors and, if `strict`, for warnings. */
export function exitStatus(diagnostics: readonly Diagnostic[], strict = false): number {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.some(({ code }) => code === "config")) return 2;
  return diagnostics.some((each) => fails(each, strict)) ? 1 : 0;
}

export const FIRST_METHOD: readonly string[] = [
  "No methods found. To write the first, tag an exported function and run dispatchgen again:",
  "",
  "  /** @method add */",
  "  export function addNumbers(a: number, b: number) { return a + b; }",
  "",
  'Only files that the tsconfig takes in are searched; JavaScript needs "allowJs" there.',
];

/** For a bug in dispatchgen. Its trace helps only a bug report, so it is printed on request. */
export function printCrash(fault: unknown): void {
  const reason =
    fault instanceof Error ? (process.env.DEBUG ? fault.stack : fault.message) : String(fault);
  process.stderr.write(
    `dispatchgen failed unexpectedly: ${reason}\nPlease report this; DEBUG=1 prints the trace.\n`,
  );
}
