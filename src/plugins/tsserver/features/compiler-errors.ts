import type ts from "typescript";
import {
  CALL_NOT_GENERATED,
  MODULE_NOT_GENERATED,
  noMethodMatches,
  notGenerated,
} from "../../../diagnostics/messages/editor.js";
import { describeMethod } from "../../../dispatch/model/display.js";
import type { Editor } from "../editor.js";
import { exportsOfGeneric } from "../names.js";

/** No overload matches, or the only one does not; or the number of arguments is wrong. */
const WRONG_CALL = [2769, 2345, 2739, 2740, 2741, 2554, 2555, 2575];
/** "The call would have succeeded against this implementation". */
const IMPLEMENTATION_NOTE = 2793;
/** No such name, export or property, with a suggestion or without. */
const UNKNOWN_NAME = [2304, 2552, 2305, 2724, 2614, 2339, 2551];
const UNKNOWN_MODULE = [2307, 2792, 2834, 2835];

/** One of the compiler's errors, in our words where a generic is its cause. */
export function explained(editor: Editor, error: ts.Diagnostic): ts.Diagnostic {
  const { file, start, code } = error;
  const node = file && start !== undefined && editor.nodeAt(file.fileName, start);
  if (!node) return error;
  if (WRONG_CALL.includes(code)) return explainedCall(editor, error, node);
  const advice = UNKNOWN_NAME.includes(code)
    ? adviceOnName(editor, node)
    : UNKNOWN_MODULE.includes(code) && adviceOnModule(editor, node);
  if (!advice) return error;
  const own = editor.compiler.flattenDiagnosticMessageText(error.messageText, "\n");
  return { ...error, messageText: `${own}\n${advice}` };
}

function explainedCall(editor: Editor, error: ts.Diagnostic, first: ts.Node): ts.Diagnostic {
  const { compiler, program } = editor;
  const { start = 0, length = 0 } = error;
  // A call that is the error's whole span is the wrong argument, not the wrong call.
  const call = compiler.findAncestor(
    first,
    (node) => compiler.isCallLikeExpression(node) && node.end > start + length,
  );
  if (!call || !compiler.isCallExpression(call)) return error;
  const signatures = program
    .getTypeChecker()
    .getTypeAtLocation(call.expression)
    .getCallSignatures();
  const declaredIn = signatures[0]?.declaration?.getSourceFile().fileName;
  if (declaredIn === undefined || !editor.isGenerated(declaredIn)) return error;

  const notes = error.relatedInformation?.filter(({ code }) => code !== IMPLEMENTATION_NOTE) ?? [];
  const resolved = editor.callAt(call.getSourceFile().fileName, call.expression.end);
  const mismatch = resolved?.mismatch();
  if (!mismatch) {
    return resolved?.compiles()
      ? { ...error, messageText: CALL_NOT_GENERATED, relatedInformation: [] }
      : { ...error, relatedInformation: notes };
  }
  const relatedInformation = mismatch.closest.flatMap((method) => {
    const { fileName, textSpan } = editor.nameSpanOf(method);
    const [file, category] = [program.getSourceFile(fileName), compiler.DiagnosticCategory.Message];
    const messageText = describeMethod(method);
    return file ? [{ file, ...textSpan, category, code: error.code, messageText }] : [];
  });
  const messageText = noMethodMatches(mismatch.call, mismatch.closest);
  return { ...error, messageText, relatedInformation };
}

function adviceOnName(editor: Editor, node: ts.Node): string | undefined {
  const { compiler, program } = editor;
  if (!compiler.isIdentifier(node) || !editor.planOf(node.text)) return undefined;
  if (compiler.isPropertyAccessExpression(node.parent) && node.parent.name === node) {
    const holder = program.getTypeChecker().getTypeAtLocation(node.parent.expression).getSymbol();
    if (!holder?.declarations?.some(compiler.isSourceFile)) return undefined;
  }
  return exportsOfGeneric(editor, node.text).length === 0 ? notGenerated(node.text) : undefined;
}

function adviceOnModule(editor: Editor, node: ts.Node): string | undefined {
  if (!editor.compiler.isStringLiteralLike(node) || !editor.hasGeneratedName(node.text))
    return undefined;
  const isGenerated = ({ generic }: { generic: { name: string } }): boolean =>
    exportsOfGeneric(editor, generic.name).length > 0;
  return editor.state().built?.plans.every(isGenerated) ? undefined : MODULE_NOT_GENERATED;
}
