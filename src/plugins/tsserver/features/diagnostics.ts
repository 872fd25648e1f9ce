import type ts from "typescript";
import { CODE_NUMBERS } from "../../../diagnostics/code-numbers.js";
import { type Code, type Diagnostic, startOf } from "../../../diagnostics/diagnostic.js";
import { formatPlace } from "../../../diagnostics/format.js";
import { spanIn } from "../../../dispatch/source/span.js";
import { groupBy, uniqueBy } from "../../../util/lists.js";
import { toCompilerDiagnostic } from "../../compiler-diagnostics.js";
import { placeOf } from "../../host.js";
import type { Editor } from "../editor.js";
import { withImportsOfParts } from "./auto-import.js";
import { explained } from "./compiler-errors.js";

/** Either of the two methods may be the one that is being written. */
const MUTUAL: readonly Code[] = ["ambiguous", "duplicate", "indistinguishable"];

export function diagnostics(editor: Editor, file: string): ts.Diagnostic[] {
  const { service, compiler, host } = editor;
  return [
    ...service.getSemanticDiagnostics(file).map((each) => explained(editor, each)),
    ...shownIn(editor, file).map((each) =>
      toCompilerDiagnostic(each, compiler, host.cwd, (name) => sourceOf(editor, name)),
    ),
  ];
}

export function quickFixes(
  editor: Editor,
  file: string,
  start: number,
  end: number,
  codes: readonly number[],
  formatting: ts.FormatCodeSettings,
  preferences: ts.UserPreferences,
): readonly ts.CodeFixAction[] {
  const { service, host, program } = editor;
  const isAskedAbout = (diagnostic: Diagnostic): boolean => {
    const place = placeOf(diagnostic);
    const span = place && spanIn(program.getSourceFile(file)?.text ?? "", place);
    if (!span || !codes.includes(CODE_NUMBERS[diagnostic.code])) return false;
    return span.start <= end && start <= span.start + span.length;
  };
  const isOurs = Object.values(CODE_NUMBERS).some((code) => codes.includes(code));
  const actions = (isOurs ? shownIn(editor, file) : [])
    .filter(isAskedAbout)
    .flatMap((diagnostic) => diagnostic.actions ?? [])
    // The server throws on an edit to a file that it does not have.
    .filter(({ edits }) => edits.every((edit) => sourceOf(editor, edit.file)));
  const ours = uniqueBy(actions, (action) => JSON.stringify(action)).map(({ title, edits }) => ({
    fixName: "dispatchgen",
    description: title,
    changes: [...groupBy(edits, (edit) => host.toHostPath(edit.file))].map(([fileName, some]) => ({
      fileName,
      textChanges: some.map(({ start, length, text }) => ({
        span: { start, length },
        newText: text,
      })),
    })),
  }));
  const settings = withImportsOfParts(editor, preferences);
  return [
    ...ours,
    ...service.getCodeFixesAtPosition(file, start, end, codes, formatting, settings),
  ];
}

/** Our diagnostics for a file, each with a place in it. */
function shownIn(editor: Editor, hostFile: string): Diagnostic[] {
  const source = editor.program.getSourceFile(hostFile);
  if (!source) return [];
  const file = editor.host.fromHostPath(source.fileName);
  return editor.state().diagnostics.flatMap((diagnostic) => {
    const place = placeOf(diagnostic);
    if (place?.file === file) return [diagnostic];
    const other = diagnostic.related.find((each) => each.file === file);
    if (place && other && MUTUAL.includes(diagnostic.code)) {
      const related = [{ ...place, message: "The other method." }];
      return [{ ...diagnostic, ...other, message: diagnostic.message, related }];
    }
    // An error in package.json, say, stops generation but has no file of the editor's to stand in.
    if (diagnostic.severity !== "error" || (place && sourceOf(editor, place.file))) return [];
    const where = place ? `${formatPlace(place, editor.host.cwd)} - ` : "";
    return [{ ...diagnostic, ...startOf(file), message: where + diagnostic.message }];
  });
}

function sourceOf({ program, host }: Editor, file: string): ts.SourceFile | undefined {
  return program.getSourceFile(host.toHostPath(file));
}
