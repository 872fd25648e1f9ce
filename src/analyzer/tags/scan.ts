import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import { misplacedTag } from "../../diagnostics/messages/tags.js";
import { ownNameOf, resolveAlias, symbolOf } from "../names/symbols.js";
import { isOurs } from "./comment.js";
import { destructuringReader, isDestructuring } from "./destructuring.js";
import {
  contractComments,
  forEachMention,
  isJSDocAlias,
  type Leading,
  readComment,
  readLeading,
  warnOfNearMisses,
} from "./leading.js";
import { interpretTags, isLeading, type Tagging } from "./tags.js";

/**
 * Finds the tagged declarations of a file. On anything else, `@method` is taken for the JSDoc tag
 * of that name. `readText` is for the JavaScript that a `.d.ts` file describes.
 */
export function scanFile(
  source: ts.SourceFile,
  checker: ts.TypeChecker,
  report: Report,
  readText: (file: string) => string | undefined = () => undefined,
): Tagging[] {
  const taggings: Tagging[] = [];
  const readDestructuring = destructuringReader(source, checker, readText, report);
  forEachMention(source, (node, isInLeadingComment) => {
    for (const { comment, alias } of contractComments(node)) {
      const symbol = symbolOf(alias);
      const { tags: written } = readComment(source, comment);
      const tags = symbol && interpretTags(written, symbol.name, report);
      if (tags) taggings.push({ symbol, node: alias, tags });
    }
    if (isDestructuring(node) && isExportable(node)) taggings.push(...readDestructuring(node));
    const subjects = subjectsOf(node);
    if (subjects.length > 0 && isInLeadingComment) {
      const leading = readLeading(node);
      taggings.push(...subjects.flatMap((subject) => tag(subject, leading, checker, report)));
    }
  });
  return taggings;
}

/** The doc comment of a signature or of the declaration that holds it, less our tags. */
export function documentationOf(declaration: ts.Node): readonly string[] {
  if (isJSDocAlias(declaration))
    return readComment(declaration.getSourceFile(), declaration.parent).documentation;
  for (let node = declaration; !ts.isSourceFile(node); node = node.parent) {
    const { documentation } = readLeading(node);
    if (documentation.length > 0 || ts.isStatement(node) || ts.isClassElement(node))
      return documentation;
  }
  return [];
}

function isExportable({ parent }: ts.Statement): boolean {
  return ts.isSourceFile(parent) || ts.isModuleBlock(parent);
}

/** The declarations that a comment above this node speaks of. */
function subjectsOf(node: ts.Node): readonly ts.Node[] {
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  if (isDestructuring(statement) && isExportable(statement)) return [];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.slice(0, 1);
  if (ts.isExportDeclaration(node)) {
    return node.exportClause && ts.isNamedExports(node.exportClause)
      ? node.exportClause.elements
      : [];
  }
  if (ts.isMethodDeclaration(node) || ts.isPropertyDeclaration(node)) {
    return ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static ? [node] : [];
  }
  if (ts.isExpressionStatement(node) && ts.isBinaryExpression(node.expression)) {
    const { left, right } = node.expression;
    if (left.getText() === "module.exports") return ts.isFunctionLike(right) ? [left] : [];
    return /^(module\.)?exports\.[\w$]+$/.test(left.getText()) ? [left] : [];
  }
  const isDeclaration =
    ts.isFunctionDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isExportAssignment(node) ||
    ts.isExportSpecifier(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node);
  return isDeclaration ? [node] : [];
}

function tag(node: ts.Node, leading: Leading, checker: ts.TypeChecker, report: Report): Tagging[] {
  const name = ts.getNameOfDeclaration(node as ts.Declaration);
  const found = (name && checker.getSymbolAtLocation(name)) ?? symbolOf(node);
  if (!found) return [];
  const symbol = resolveAlias(found, checker);
  const isType = ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);
  const isFunction = !isType && checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;
  const isTagged = leading.tags.some(isLeading);
  const isExported =
    !ts.isFunctionDeclaration(node) && !ts.isVariableDeclaration(node)
      ? true
      : (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0;

  if (isTagged || (isExported && (isFunction || isType)))
    warnOfNearMisses(leading, isTagged, isType, report);
  // Above an interface, `@method` can only be the JSDoc tag that documents a member.
  const isContract = leading.tags.some((each) => each.name === "generic");
  if (!isTagged || (ts.isInterfaceDeclaration(node) && !isContract)) return [];
  // The same holds above a local `@private` function, or an unexported variable that is no
  // function.
  const isPrivate =
    leading.tags.some((each) => each.name === "private") &&
    ts.findAncestor(node.parent, ts.isFunctionLike);
  const hasOnlyMethod = leading.tags.every(({ name }) => name === "method" || !isOurs(name));
  if (!isExported && hasOnlyMethod && (isPrivate || !isFunction)) return [];
  const misplaced = leading.tags.find(
    (each) => isLeading(each) && (each.name === "generic" ? !isType : !isFunction),
  );
  if (misplaced) {
    const home = misplaced.name === "generic" ? "a function type alias" : "a function";
    report(misplacedTag(misplaced.place, misplaced.name, home));
    return [];
  }
  const tags = interpretTags(leading.tags, ownNameOf(symbol), report);
  return tags ? [{ symbol, node, tags }] : [];
}
