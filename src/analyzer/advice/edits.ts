import { ts } from "ts-morph";
import type { Edit } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../dispatch/source/place.js";
import { hasModifier, symbolOf } from "../names/symbols.js";
import { isTypeScript } from "../names/type-text.js";

export function offsetOf({ line, column }: Place, source: ts.SourceFile): number {
  return (source.getLineStarts()[line - 1] ?? 0) + column - 1;
}

/** The innermost node that holds all of a place, in JSDoc too. */
export function nodeAt(place: Place, source: ts.SourceFile): ts.Node {
  const start = offsetOf(place, source);
  const holds = (node: ts.Node): boolean =>
    node.getStart(source, true) <= start && start + place.length <= node.end;
  const descend = (node: ts.Node): ts.Node => {
    const inner = node.getChildren(source).find(holds);
    return inner ? descend(inner) : node;
  };
  return descend(source);
}

/** Inserts text, with the file's own line ends. */
export function inserting(source: ts.SourceFile, start: number, text: string): Edit {
  const lineEnd = /\r?\n/.exec(source.text)?.[0] ?? "\n";
  return { file: source.fileName, start, length: 0, text: text.replaceAll("\n", lineEnd) };
}

/** Adds lines at the end of a file, after a blank one. */
export function appending(source: ts.SourceFile, lines: readonly string[]): Edit {
  const lead = source.text.endsWith("\n") ? "\n" : "\n\n";
  return inserting(source, source.text.length, `${lead}${lines.join("\n")}\n`);
}

/** Adds lines after a file's opening imports, or else ahead of its first statement and doc comment. */
export function importing(source: ts.SourceFile, lines: readonly string[]): Edit[] {
  if (lines.length === 0) return [];
  const isOpening = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    (ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression));
  const { statements, endOfFileToken, text } = source;
  const next = statements.find((node) => !isOpening(node)) ?? endOfFileToken;
  if (next.pos === 0)
    return [inserting(source, startWithComments(next), `${lines.join("\n")}\n\n`)];
  const end = ts.getTrailingCommentRanges(text, next.pos)?.at(-1)?.end ?? next.pos;
  const isLineEnd = /^[ \t]*(\r?\n|$)/.test(text.slice(end));
  return [inserting(source, end, `\n${lines.join("\n")}${isLineEnd ? "" : "\n"}`)];
}

/** Where the comments begin that belong to a file's first statement, and not to the file. */
function startWithComments(first: ts.Node): number {
  const { text } = first.getSourceFile();
  const comments = ts.getLeadingCommentRanges(text, 0) ?? [];
  const lastDoc = comments.findLastIndex(({ pos }) => text.startsWith("/**", pos));
  const lastOfFile = comments.findLastIndex(({ pos, end }, index) => {
    const isDetached = /^\s*\n\s*\n/.test(text.slice(end));
    const isDirective = /^\/\/(\/\s*<|\s*@ts-(no)?check)/.test(text.slice(pos, end));
    return (isDetached || isDirective) && (lastDoc < 0 || index < lastDoc);
  });
  return comments[lastOfFile + 1]?.pos ?? first.getStart();
}

export function isCommonJs(source: ts.SourceFile): boolean {
  const { commonJsModuleIndicator } = source as { commonJsModuleIndicator?: ts.Node };
  return !isTypeScript(source) && commonJsModuleIndicator !== undefined;
}

/** Exports a top-level declaration, or the class of a public static method. */
export function exportEdits(declaration: ts.Node | undefined): Edit[] {
  if (!declaration) return [];
  const source = declaration.getSourceFile();
  if (ts.isClassElement(declaration)) {
    const isPublic = !hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier);
    return isPublic && declaration.name && !ts.isPrivateIdentifier(declaration.name)
      ? exportEdits(declaration.parent)
      : [];
  }
  const statementOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isStatement);
  const name = ts.getNameOfDeclaration(declaration as ts.Declaration);
  const isTopLevel = statementOf(declaration)?.parent === source;
  if (!name || !ts.isIdentifier(name) || !isTopLevel || source.isDeclarationFile) return [];
  if (isCommonJs(source))
    return [appending(source, [`module.exports.${name.text} = ${name.text};`])];
  if (ts.isBindingElement(declaration)) return [appending(source, [`export { ${name.text} };`])];
  // Overloads and merged declarations must all say it.
  return (symbolOf(declaration)?.declarations ?? [declaration as ts.Declaration])
    .filter((each) => !hasModifier(each, ts.ModifierFlags.Export))
    .flatMap((each) => statementOf(each) ?? [])
    .filter((statement) => statement.parent === source)
    .map((statement) => inserting(source, statement.getStart(), "export "));
}
