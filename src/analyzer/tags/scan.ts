import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import {
  misplacedTag,
  misspeltTag,
  tagOutsideDocComment,
} from "../../diagnostics/messages/tags.js";
import { ownNameOf, resolveAlias, symbolOf } from "../names/symbols.js";
import { isTypeScript } from "../names/type-text.js";
import { placeAt } from "../program/places.js";
import { isOurs, MAY_HOLD_TAGS, parseComment } from "./comment.js";
import { intendedTag, interpretTags, isLeading, type PlacedTag, type Tags } from "./tags.js";

/** Tags, with the declaration that they stand on. */
export interface Tagging {
  readonly symbol: ts.Symbol;
  readonly node: ts.Node;
  readonly tags: Tags;
}

interface Leading {
  readonly tags: readonly PlacedTag[];
  /** Tags in comments that are not doc comments. */
  readonly strays: readonly PlacedTag[];
  readonly documentation: readonly string[];
}

/** Finds the tagged declarations of a file. Elsewhere, `@method` is an old documentation tag. */
export function scanFile(
  source: ts.SourceFile,
  checker: ts.TypeChecker,
  report: Report,
): Tagging[] {
  const mentions = [...source.text.matchAll(new RegExp(MAY_HOLD_TAGS, "gi"))].map(
    ({ index }) => index,
  );
  const taggings: Tagging[] = [];
  let next = 0;
  const visit = (node: ts.Node): void => {
    while ((mentions[next] ?? Infinity) < node.pos) next++;
    if ((mentions[next] ?? Infinity) >= node.end) return;
    for (const { comment, alias } of contractComments(node)) {
      const symbol = symbolOf(alias);
      const { tags: written } = readComment(source, comment);
      const tags = symbol && interpretTags(written, symbol.name, report);
      if (tags) taggings.push({ symbol, node: alias, tags });
    }
    const subjects = subjectsOf(node);
    if (subjects.length > 0 && (mentions[next] as number) < node.getStart(source)) {
      const leading = readLeading(node);
      taggings.push(...subjects.flatMap((subject) => tag(subject, leading, checker, report)));
    }
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(source, visit);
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

function isJSDocAlias(node: ts.Node): node is ts.JSDocTypedefTag | ts.JSDocCallbackTag {
  return ts.isJSDocTypedefTag(node) || ts.isJSDocCallbackTag(node);
}

/** JavaScript declares a type alias inside a comment, which then says nothing of what follows it. */
function contractComments(node: ts.Node): { comment: ts.JSDoc; alias: ts.JSDocTag }[] {
  if (isTypeScript(node)) return [];
  return ((node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? []).flatMap((comment) => {
    const alias = comment.tags?.find(isJSDocAlias);
    const isContract = comment.tags?.some(({ tagName }) => tagName.text === "generic");
    return alias && isContract ? [{ comment, alias }] : [];
  });
}

function readComment(source: ts.SourceFile, { pos, end }: ts.TextRange): Omit<Leading, "strays"> {
  const { tags, documentation } = parseComment(source.text.slice(pos, end));
  const placed = tags.map((each) => ({
    ...each,
    place: placeAt(source, pos + each.offset, each.name.length + 1),
  }));
  return { tags: placed, documentation };
}

/** The declarations that a comment above this node speaks of. */
function subjectsOf(node: ts.Node): readonly ts.Node[] {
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

function readLeading(node: ts.Node): Leading {
  const source = node.getSourceFile();
  const { text } = source;
  const sameLine = node.pos > 0 ? (ts.getTrailingCommentRanges(text, node.pos) ?? []) : [];
  const start = node.getStart(source);
  const ranges = [
    // One that only ends the previous statement's line is that statement's.
    ...sameLine.filter(({ end }) => !/[\r\n]/.test(text.slice(end, start))),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ].filter(({ pos }) => !contractComments(node).some(({ comment }) => comment.pos === pos));
  const isDoc = ({ pos }: ts.CommentRange): boolean => /^\/\*\*[^/]/.test(text.slice(pos, pos + 4));
  // A blank line sets a comment free, unless it is the last doc comment.
  const lastDoc = ranges.findLastIndex(isDoc);
  const lastFree = ranges.findLastIndex(
    ({ end }, index) =>
      index !== lastDoc && /\n\s*\n/.test(text.slice(end, ranges[index + 1]?.pos ?? start)),
  );
  const comments = ranges
    .filter((_, index) => index > lastFree || index === lastDoc)
    .map((range) => {
      const { tags: placed, documentation } = readComment(source, range);
      const opening = /^\/[/*]\s*/.exec(text.slice(range.pos, range.end))?.[0].length;
      const isStray = ({ offset }: PlacedTag): boolean =>
        range.kind !== ts.SyntaxKind.SingleLineCommentTrivia || offset === opening;
      return isDoc(range)
        ? { tags: placed, strays: [], documentation }
        : { tags: [], strays: placed.filter(isStray), documentation: [] };
    });
  return {
    tags: comments.flatMap(({ tags }) => tags),
    strays: comments.flatMap(({ strays }) => strays),
    documentation: comments.flatMap(({ documentation }) => documentation),
  };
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
    warnOfSlips(leading, isTagged, isType, report);
  // Above an interface, `@method` can only be the old tag that lists a member.
  const isContract = leading.tags.some((each) => each.name === "generic");
  if (!isTagged || (ts.isInterfaceDeclaration(node) && !isContract)) return [];
  // So it is above a private helper, or a scratch variable that stands before the member meant.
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

function warnOfSlips(leading: Leading, isTagged: boolean, isType: boolean, report: Report): void {
  const fitsHere = (name: string): boolean =>
    isLeading({ name }) ? (name === "generic") === isType : isTagged;
  for (const { name, place } of leading.tags) {
    const intended = intendedTag(name);
    if (intended && fitsHere(intended)) report(misspeltTag(place, name, intended));
  }
  const stray = leading.strays.find(({ name }) => {
    const lower = name.toLowerCase();
    return isLeading({ name: lower }) && fitsHere(lower);
  });
  if (stray) report(tagOutsideDocComment(stray.place, stray.name.toLowerCase()));
}
