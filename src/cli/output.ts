import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { formatDiagnostic, relativePath } from "../diagnostics/format.js";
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
    const paint = paintFor(process.stderr);
    for (const diagnostic of diagnostics)
      process.stderr.write(`${formatDiagnostic(diagnostic, this.cwd, paint)}\n\n`);
    process.stdout.write(
      lines()
        .map((line) => `${line}\n`)
        .join(""),
    );
  }
}

export function exitStatus(diagnostics: readonly Diagnostic[]): number {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return errors.some(({ code }) => code === "config") ? 2 : errors.length > 0 ? 1 : 0;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export const FIRST_METHOD: readonly string[] = [
  "No methods found. To write the first, tag an exported function and run dispatchgen again:",
  "",
  "  /** @method add */",
  "  export function addNumbers(a: number, b: number) { return a + b; }",
  "",
  'Only files that the tsconfig takes in are searched; JavaScript needs "allowJs" there.',
];

export function javaScriptAdvice(file: string): string {
  return `That is TypeScript. If nothing compiles it, remove it and run \`dispatchgen -o ${file}\`.`;
}

/** A fault of our own: there is nothing in the project to mend, so the trace is for a bug report. */
export function printCrash(fault: unknown): void {
  const reason =
    fault instanceof Error ? (process.env.DEBUG ? fault.stack : fault.message) : String(fault);
  process.stderr.write(
    `dispatchgen failed unexpectedly: ${reason}\nPlease report this; DEBUG=1 prints the trace.\n`,
  );
}
