import type { Place } from "../../dispatch/source/place.js";
import {
  type Diagnostic,
  type Edit,
  offering,
  type Span,
  warning,
  WARNING_CODES,
} from "../diagnostic.js";
import { misspellingOf } from "../spelling.js";

/** The warnings that an author may rightly accept. The others leave a type or a tag false. */
const FAIR_TO_ACCEPT: readonly string[] = [
  "ambiguous",
  "closed-generic",
  "erased",
  "import-cycle",
  "missing-method",
  "unreachable",
];

export function isFairToAccept({ severity, code }: Diagnostic): boolean {
  return severity === "warning" && FAIR_TO_ACCEPT.includes(code);
}

/** `adding` gives the edit that puts a tag on the declaration called `name`. */
export function withAllowance(
  diagnostic: Diagnostic,
  name: string,
  adding: (tag: string) => Edit,
): Diagnostic {
  const tag = `@allow ${diagnostic.code}`;
  const advice = `If this is meant, write \`${tag}\` on ${name}.`;
  // Code to paste stays at the end.
  const parts = diagnostic.fix.includes("\n") ? [advice, diagnostic.fix] : [diagnostic.fix, advice];
  return offering({ ...diagnostic, fix: parts.join(" ") }, `Add ${tag} to ${name}`, [adding(tag)]);
}

export function allowanceOfNothing(place: Place): Diagnostic {
  return warning(
    "bad-tag",
    place,
    "@allow names no code.",
    "Name the warnings to accept, as in `@allow missing-method`, or remove the tag.",
  );
}

export function unknownCode(place: Place, word: string, span: Span): Diagnostic {
  const message = `@allow names "${word}", which is no code of a warning.`;
  const intended = misspellingOf(word, WARNING_CODES);
  if (intended === undefined) {
    const fix = `Use one of ${WARNING_CODES.join(", ")}. Put a dash before a reason.`;
    return warning("bad-tag", place, message, fix);
  }
  const diagnostic = warning("bad-tag", place, message, `Write \`${intended}\`.`);
  return offering(diagnostic, `Change to ${intended}`, [{ ...span, text: intended }]);
}

export function idleAllowance(place: Place, code: string, isError: boolean): Diagnostic {
  const reason = isError ? "it never hides an error" : `no ${code} warning names this declaration`;
  return warning(
    "bad-tag",
    place,
    `\`@allow ${code}\` silences nothing, because ${reason}.`,
    `Remove it${isError ? "" : ", or move it to a declaration that the warning names"}.`,
  );
}
