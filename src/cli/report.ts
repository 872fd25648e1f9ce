import type { Diagnostic } from "../diagnostics/diagnostic.js";
import {
  formatDiagnostic,
  formatHeadline,
  type Paint,
  printable,
  relativePath,
} from "../diagnostics/format.js";
import { groupBy } from "../util/lists.js";

/** A fixed number of lines, so that a log reads the same as a terminal of any height. */
const SCREENFUL = 60;

/** In a longer report: the lines for diagnostics shown in full, then how many get one line each. */
const FULL_LINES = 40;
const HEADLINES = 12;

const FILES_NAMED = 4;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Diagnostics as paragraphs to print. Past a screenful they are grouped by severity and code,
 * errors first. Each group shows at least one in full, some more by their first line, and counts
 * the rest.
 */
export function formatReport(
  diagnostics: readonly Diagnostic[],
  cwd: string,
  paint: Paint,
): string[] {
  const inFull = (diagnostic: Diagnostic): string => formatDiagnostic(diagnostic, cwd, paint);
  const height = (diagnostic: Diagnostic): number => inFull(diagnostic).split("\n").length + 1;
  if (countFitting(diagnostics, SCREENFUL, height) === diagnostics.length)
    return diagnostics.map(inFull);

  const kinds = [...groupBy(diagnostics, ({ severity, code }) => `${severity} ${code}`).values()];
  const groups = ["error", "warning"].flatMap((severity) =>
    kinds.filter(([first]) => first?.severity === severity),
  );
  const paragraphs = groups.flatMap((group) => {
    const shown = Math.max(1, countFitting(group, FULL_LINES / groups.length, height));
    const listed = shown + Math.ceil(HEADLINES / groups.length);
    const rest = [
      ...group.slice(shown, listed).map((each) => formatHeadline(each, cwd, paint)),
      ...tally(group.slice(listed), cwd),
    ];
    return [...group.slice(0, shown).map(inFull), ...(rest.length > 0 ? [rest.join("\n")] : [])];
  });
  const isAbridged = groups.some(
    (group) => !paragraphs.includes(inFull(group.at(-1) as Diagnostic)),
  );
  const note = `\`--json\` prints all ${diagnostics.length} in full.`;
  return isAbridged ? [...paragraphs, note] : paragraphs;
}

/** How many of the first items fit into some lines. */
function countFitting<T>(items: readonly T[], lines: number, height: (item: T) => number): number {
  let used = 0;
  const firstLeftOut = items.findIndex((item) => (used += height(item)) > lines);
  return firstLeftOut < 0 ? items.length : firstLeftOut;
}

/** A line that counts like diagnostics, and names the files that have most of them. */
function tally(rest: readonly Diagnostic[], cwd: string): string[] {
  const [first] = rest;
  if (!first) return [];
  const files = [...groupBy(rest, ({ file }) => file)]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([file, { length }]) =>
      file === undefined ? [] : [`${printable(relativePath(file, cwd))} (${length})`],
    );
  const unnamed = files.length - FILES_NAMED;
  const where = [
    ...files.slice(0, FILES_NAMED),
    ...(unnamed > 0 ? [counted(unnamed, "other file")] : []),
  ].join(", ");
  const count = counted(rest.length, `more [${first.code}] ${first.severity}`);
  return [`... and ${count}${where && `, in ${where}`}.`];
}
