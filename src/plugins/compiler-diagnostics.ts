import type ts from "typescript";
import { CODE_NUMBERS } from "../diagnostics/code-numbers.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { formatBody } from "../diagnostics/format.js";
import type { Place } from "../dispatch/source/place.js";
import { spanIn } from "../dispatch/source/span.js";
import { placeOf } from "./host.js";

/** The host's own TypeScript, whichever version that is. */
export type Compiler = typeof ts;

/** A diagnostic as TypeScript 5 and 6 take it. `sourceOf` gives the host's tree for a file. */
export function toCompilerDiagnostic(
  diagnostic: Diagnostic,
  { DiagnosticCategory }: Compiler,
  cwd: string,
  sourceOf: (file: string) => ts.SourceFile | undefined,
): ts.Diagnostic {
  const locate = (place: Place | undefined): Pick<ts.Diagnostic, "file" | "start" | "length"> => {
    const file = place && sourceOf(place.file);
    if (!file) return { file: undefined, start: undefined, length: undefined };
    return { file, ...spanIn(file.text, place) };
  };
  const code = CODE_NUMBERS[diagnostic.code];
  return {
    ...locate(placeOf(diagnostic)),
    code,
    source: "dispatchgen",
    category:
      diagnostic.severity === "error" ? DiagnosticCategory.Error : DiagnosticCategory.Warning,
    messageText: formatBody(diagnostic, cwd),
    relatedInformation: diagnostic.related
      .map((other) => ({
        ...locate(other),
        code,
        category: DiagnosticCategory.Message,
        messageText: other.message,
      }))
      .filter(({ file }) => file),
  };
}
