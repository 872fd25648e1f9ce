import path from "node:path";
import { fails } from "../diagnostics/diagnostic.js";
import { relativePath } from "../diagnostics/format.js";
import type { Outcome } from "../pipeline/run.js";
import { groupBy } from "../util/lists.js";
import type { Generation } from "./arguments.js";
import { FIRST_METHOD } from "./output.js";
import { counted } from "./report.js";

/** The lines that say what became of one project's module. */
export function summary(outcome: Outcome, { check, strict }: Generation, cwd: string): string[] {
  const { out, diagnostics, generics } = outcome;
  if (out === undefined) return [];
  const file = relativePath(out, cwd);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.filter((each) => fails(each, strict)).length - errors;
  if (errors + warnings > 0) {
    const faults = [
      ...(errors > 0 ? [counted(errors, "error")] : []),
      ...(warnings > 0 ? [`${counted(warnings, "warning")} under --strict`] : []),
    ];
    return [`${faults.join(" and ")}; ${file} ${check ? "failed the check" : "was not written"}.`];
  }
  const methods = generics.reduce((count, generic) => count + generic.methods.length, 0);
  const contents = `${counted(generics.length, "generic")}, ${counted(methods, "method")}`;
  const line = `${changesIn(outcome, out, cwd) ?? `${file} is up to date`}: ${contents}.`;
  if (generics.length === 0) return [line, ...FIRST_METHOD];
  return outcome.isWritten && isPlainJavaScript(outcome) && file.endsWith("ts")
    ? [line, javaScriptAdvice(file.replace(/ts$/, "js"))]
    : [line];
}

/** Such as `Wrote src/dispatch.gen.ts and 2 files in src/dispatch.gen/, and removed 1 file`. */
function changesIn({ written, removed }: Outcome, out: string, cwd: string): string | undefined {
  const describe = (files: readonly string[]): string =>
    [...groupBy(files, (file) => path.posix.dirname(file))]
      .map(([folder, { length, 0: first = out }]) => {
        // The `.d.ts` file beside a JavaScript module counts as part of it.
        if (folder === path.posix.dirname(out)) return relativePath(out, cwd);
        if (length === 1) return relativePath(first, cwd);
        return `${counted(length, "file")} in ${relativePath(folder, cwd) || "."}/`;
      })
      .join(" and ");
  if (written.length === 0) return removed.length > 0 ? `Removed ${describe(removed)}` : undefined;
  return `Wrote ${describe(written)}${removed.length > 0 ? `, and removed ${describe(removed)}` : ""}`;
}

/** Whether the project shows no sign of a TypeScript compiler. */
function isPlainJavaScript({ tsconfig, generics }: Outcome): boolean {
  return (
    (tsconfig === undefined || tsconfig.endsWith("/jsconfig.json")) &&
    generics.every(({ methods }) => methods.every(({ file }) => /\.[cm]?jsx?$/.test(file)))
  );
}

function javaScriptAdvice(file: string): string {
  return `That is TypeScript. If nothing compiles it, remove it and run \`dispatchgen -o ${file}\`.`;
}
