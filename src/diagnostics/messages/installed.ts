import type { Code, Diagnostic } from "../diagnostic.js";
import { leavingOut, listed } from "./phrases.js";

/** The faults that only an edit in their own place can mend. */
const MENDED_IN_PLACE: readonly Code[] = [
  "bad-tag",
  "limit",
  "next-type",
  "outside-generic",
  "unreachable",
  "unresolved-type",
];

/** Rewords a diagnostic that lies wholly in some installed packages, which its reader cannot edit. */
export function asInstalled(diagnostic: Diagnostic, packages: readonly string[]): Diagnostic {
  const { code, severity } = diagnostic;
  const marked = { ...diagnostic, installed: true as const };
  const options = listed(packages.map(leavingOut), "or");
  if (code === "duplicate" && packages.length > 1)
    return { ...marked, fix: `Both are in installed packages. Leave one out, with ${options}.` };
  if (!MENDED_IN_PLACE.includes(code)) return marked;
  const names = listed(packages.map((name) => `"${name}"`));
  if (severity === "warning")
    return { ...marked, fix: `Tell the authors of ${names}. This does not fail --strict.` };
  const cure =
    code === "unresolved-type"
      ? `Install the types that ${names} needs`
      : `Install another version of ${names}`;
  return { ...marked, fix: `${cure}, or leave its methods out with ${options}.` };
}
