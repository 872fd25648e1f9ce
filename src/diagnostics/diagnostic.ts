import type { Place } from "../dispatch/source/place.js";
import { compareText, uniqueBy } from "../util/lists.js";

export type Code =
  | "ambiguous"
  | "duplicate"
  | "indistinguishable"
  | "erased"
  | "unreachable"
  | "missing-method"
  | "outside-generic"
  | "closed-generic"
  | "import-cycle"
  | "not-exported"
  | "unresolved-type"
  | "next-type"
  | "bad-tag"
  | "stale"
  | "config"
  | "limit";

/** The codes that a warning can have, and so those that `@allow` can accept. */
export const WARNING_CODES: readonly Code[] = [
  "ambiguous",
  "bad-tag",
  "closed-generic",
  "erased",
  "import-cycle",
  "missing-method",
  "next-type",
  "not-exported",
  "outside-generic",
  "unreachable",
];

export interface Related extends Place {
  readonly message: string;
}

/** Part of a file. It counts UTF-16 units from after any byte-order mark, as editors do. */
export interface Span {
  readonly file: string;
  readonly start: number;
  readonly length: number;
}

/** Replaces a span. */
export interface Edit extends Span {
  readonly text: string;
}

/** One way to mend a fault. Its edits do not overlap, and all count from the text as it was read. */
export interface Action {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** What is wrong, where, and how to mend it. A fault of no one file has no place. */
export interface Diagnostic extends Partial<Place> {
  readonly code: Code;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly related: readonly Related[];
  readonly fix: string;
  /** The parts of the fix that a tool can apply, best first. */
  readonly actions?: readonly Action[];
  /** Set where all its places are in installed packages. `--strict` passes such a warning. */
  readonly installed?: true;
}

export type Report = (diagnostic: Diagnostic) => void;

type Make = (
  code: Code,
  place: Place | undefined,
  message: string,
  fix: string,
  related?: readonly Related[],
) => Diagnostic;

function ofSeverity(severity: Diagnostic["severity"]): Make {
  return (code, place, message, fix, related = []) => ({
    code,
    severity,
    message,
    ...place,
    related,
    fix,
  });
}

export const error: Make = ofSeverity("error");
export const warning: Make = ofSeverity("warning");

/** Adds an action, unless there is nothing to edit. */
export function offering(
  diagnostic: Diagnostic,
  title: string,
  edits: readonly Edit[],
): Diagnostic {
  if (edits.length === 0) return diagnostic;
  return { ...diagnostic, actions: [...(diagnostic.actions ?? []), { title, edits }] };
}

/** Its own place, if it has one, and the related ones. */
export function placesOf(diagnostic: Diagnostic): Place[] {
  return [...(diagnostic.file === undefined ? [] : [diagnostic as Place]), ...diagnostic.related];
}

/** Whether it fails a run: an error does, and under `strict` a warning that the project can mend. */
export function fails({ severity, installed }: Diagnostic, strict: boolean): boolean {
  return severity === "error" || (strict && !installed);
}

/** Ends a run that cannot go on, such as one with no readable configuration. */
export class Halt extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics[0]?.message);
    this.diagnostics = diagnostics;
  }
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** What `read` gives; if it halts, nothing, and its diagnostics are reported instead. */
export function reportingHalt<T>(report: Report, read: () => readonly T[]): readonly T[] {
  try {
    return read();
  } catch (fault) {
    if (!(fault instanceof Halt)) throw fault;
    fault.diagnostics.forEach(report);
    return [];
  }
}

/** In reading order, each once. */
export function tidy(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return uniqueBy(diagnostics, (diagnostic) => JSON.stringify(diagnostic)).sort(
    (a, b) =>
      compareText(a.file ?? "", b.file ?? "") ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}

export function placeInText(file: string, text: string, offset: number, length: number): Place {
  const before = text.slice(0, offset).split("\n");
  const column = before.at(-1)?.length ?? 0;
  const lineText = /^.*/.exec(text.slice(offset - column))?.[0] ?? "";
  return { file, line: before.length, column: column + 1, length, lineText };
}

export function startOf(file: string): Place {
  return { file, line: 1, column: 1, length: 0, lineText: "" };
}
