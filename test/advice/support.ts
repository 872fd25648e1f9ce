import fs from "node:fs";
import type { Action, Diagnostic } from "../../dist/diagnostics/diagnostic.js";
import type { Folder } from "../support/project.js";

/** Applies actions as an editor would: to the text after any byte-order mark, last edit first. */
export function apply(actions: readonly Action[]) {
  const edits = new Map(actions.flatMap(({ edits }) => edits).map((e) => [JSON.stringify(e), e]));
  for (const { file, start, length, text } of [...edits.values()].sort(
    (a, b) => b.start - a.start,
  )) {
    const old = fs.readFileSync(file, "utf8");
    const at = start + Number(old.startsWith("\uFEFF"));
    fs.writeFileSync(file, old.slice(0, at) + text + old.slice(at + length));
  }
}

/** Applies one action of every diagnostic, by default the first, and gives the diagnostics. */
export async function mend(app: Folder, choose = ({ actions = [] }: Diagnostic) => actions.at(0)) {
  const { diagnostics } = await app.generate();
  apply(diagnostics.flatMap((each) => choose(each) ?? []));
  return diagnostics;
}

export const codesOf = (diagnostics: readonly Diagnostic[]) =>
  diagnostics.map(({ severity, code }) => `${severity} ${code}`);
