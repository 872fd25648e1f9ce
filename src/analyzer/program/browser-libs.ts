// The DOM's declarations are two thirds of the default `lib`, and take longer to parse than most
// projects. A program is tried without them, and kept if nothing in it could tell the difference.

import { ts } from "ts-morph";
import { jsDocOf } from "../names/symbols.js";
import { isLibFile } from "./source-files.js";

/** Names that the compiler knows without a declaration. */
const INTRINSIC = new Set(["undefined", "arguments", "const", "this"]);

/** These libraries can be left out safely: `ImportMeta` is all that they add to the others' types. */
export function isBrowserLib(file: string): boolean {
  return isLibFile(file) && /\/lib\.(dom|webworker)\.[^/]*$/.test(file);
}

/** A library's `/// <reference>` lines alone, which bring in others. */
export function withoutDeclarations(text: string): string {
  return text.slice(0, ts.getLeadingCommentRanges(text, 0)?.at(-1)?.end ?? 0);
}

/** Whether some type in a program that lacks the browser's declarations could depend on them. */
export function mayNeedBrowserLibs(program: ts.Program): boolean {
  const sources = program.getSourceFiles().filter(({ fileName }) => !isLibFile(fileName));
  if (sources.some(declaresGlobals)) return true;
  const checker = program.getTypeChecker();
  return sources.some((source) => {
    const isScript = /\.[cm]?jsx?$/.test(source.fileName);
    const isOpen = (node: ts.Node): boolean => {
      if (ts.isIdentifier(node)) {
        if (!isReference(node) || INTRINSIC.has(node.text)) return false;
        // `globalThis` has no declaration either, and rightly counts.
        return !symbolInScope(node, checker)?.declarations?.length;
      }
      if (ts.isMetaProperty(node) || ts.isJsxOpeningLikeElement(node)) return true;
      if (ts.isImportDeclaration(node) || (ts.isExportDeclaration(node) && node.moduleSpecifier))
        return false;
      if (isScript && jsDocOf(node).some(isOpen)) return true;
      // No type is inferred from the body of a function that declares its result, but a class in it
      // may be a subclass of a parameter's.
      const body = ts.isFunctionLike(node) && node.type && "body" in node ? node.body : undefined;
      const skipped = body && !holdsClass(body) ? body : undefined;
      return ts.forEachChild(node, (child) => child !== skipped && isOpen(child)) === true;
    };
    return isOpen(source);
  });
}

/** Such a declaration may merge with one of the browser's. */
function declaresGlobals(source: ts.SourceFile): boolean {
  const holdsGlobals = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) &&
    ((node.flags & ts.NodeFlags.GlobalAugmentation) !== 0 ||
      node.body?.forEachChild(holdsGlobals) === true);
  const isAmbientModule = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name);
  const isModule = ts.isExternalModule(source) || source.fileName.endsWith(".json");
  return source.statements.some(
    (each) => holdsGlobals(each) || !(isModule || isAmbientModule(each)),
  );
}

/** Whether a name is looked up in scope, rather than declared or taken from something else. */
function isReference(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  const { name, propertyName, label, tagName } = parent as Partial<Record<string, unknown>> &
    ts.Node;
  return ![name, propertyName, label, tagName].includes(node);
}

function symbolInScope(node: ts.Identifier, checker: ts.TypeChecker): ts.Symbol | undefined {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node)
    return checker.getShorthandAssignmentValueSymbol(parent);
  if (ts.isExportSpecifier(parent)) return checker.getExportSpecifierLocalTargetSymbol(parent);
  return checker.getSymbolAtLocation(node);
}

function holdsClass(node: ts.Node): boolean {
  return ts.isClassLike(node) || ts.forEachChild(node, holdsClass) === true;
}
