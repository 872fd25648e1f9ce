import { ts } from "ts-morph";
import type { Edit, Report } from "../../diagnostics/diagnostic.js";
import { misspeltTag, tagOutsideDocComment } from "../../diagnostics/messages/tags.js";
import { jsDocOf } from "../names/symbols.js";
import { isTypeScript } from "../names/type-text.js";
import { placeAt } from "../program/places.js";
import { MAY_HOLD_TAGS, parseComment } from "./comment.js";
import { intendedTag, isLeading, type PlacedTag } from "./tags.js";

/** What the comments before a node say. */
export interface Leading {
  readonly tags: readonly PlacedTag[];
  /** Tags in comments that are not doc comments. */
  readonly strays: readonly (PlacedTag & { readonly comment: ts.CommentRange })[];
  readonly documentation: readonly string[];
}

export function readLeading(node: ts.Node): Leading {
  const source = node.getSourceFile();
  const { text } = source;
  const sameLine = node.pos > 0 ? (ts.getTrailingCommentRanges(text, node.pos) ?? []) : [];
  const start = node.getStart(source);
  const ranges = [
    // A comment at the end of the previous statement's line belongs to that statement.
    ...sameLine.filter(({ end }) => !/[\r\n]/.test(text.slice(end, start))),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ].filter(({ pos }) => !contractComments(node).some(({ comment }) => comment.pos === pos));
  const isDoc = ({ pos }: ts.CommentRange): boolean => /^\/\*\*[^/]/.test(text.slice(pos, pos + 4));
  // A blank line detaches the comments above it, except the last doc comment, as in TypeScript.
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
        : {
            tags: [],
            strays: placed.filter(isStray).map((tag) => ({ ...tag, comment: range })),
            documentation: [],
          };
    });
  return {
    tags: comments.flatMap(({ tags }) => tags),
    strays: comments.flatMap(({ strays }) => strays),
    documentation: comments.flatMap(({ documentation }) => documentation),
  };
}

export function readComment(
  source: ts.SourceFile,
  { pos, end }: ts.TextRange,
): Omit<Leading, "strays"> {
  const { tags, documentation } = parseComment(source.text.slice(pos, end));
  const placed = tags.map((each) => ({
    ...each,
    place: placeAt(source, pos + each.offset, each.name.length + 1),
    span: { file: source.fileName, start: pos + each.offset, length: each.name.length + 1 },
  }));
  return { tags: placed, documentation };
}

/** The comments that hold a JavaScript `@generic`. They declare its type and tag nothing below. */
export function contractComments(node: ts.Node): { comment: ts.JSDoc; alias: ts.JSDocTag }[] {
  if (isTypeScript(node)) return [];
  return jsDocOf(node).flatMap((comment) => {
    const alias = comment.tags?.find(isJSDocAlias);
    const isContract = comment.tags?.some(({ tagName }) => tagName.text === "generic");
    return alias && isContract ? [{ comment, alias }] : [];
  });
}

export function isJSDocAlias(node: ts.Node): node is ts.JSDocTypedefTag | ts.JSDocCallbackTag {
  return ts.isJSDocTypedefTag(node) || ts.isJSDocCallbackTag(node);
}

/** Warns of a misspelt tag, and of one in a comment that is no doc comment. */
export function warnOfNearMisses(
  leading: Leading,
  isTagged: boolean,
  isType: boolean,
  report: Report,
): void {
  const fitsHere = (name: string): boolean =>
    isLeading({ name }) ? (name === "generic") === isType : isTagged;
  for (const { name, place, span } of leading.tags) {
    const intended = intendedTag(name);
    if (intended && fitsHere(intended)) report(misspeltTag(place, name, intended, span));
  }
  const stray = leading.strays.find(({ name }) => {
    const lower = name.toLowerCase();
    return isLeading({ name: lower }) && fitsHere(lower);
  });
  if (stray)
    report(tagOutsideDocComment(stray.place, stray.name.toLowerCase(), asDocComment(stray)));
}

function asDocComment({ name, span, place, comment }: Leading["strays"][number]): Edit[] {
  const edit = (start: number, length: number, text: string): Edit => ({
    ...span,
    start,
    length,
    text,
  });
  const lower = `@${name.toLowerCase()}`;
  const spelling = lower === `@${name}` ? [] : [{ ...span, text: lower }];
  if (comment.kind === ts.SyntaxKind.MultiLineCommentTrivia)
    return [edit(comment.pos, 2, "/**"), ...spelling];
  // That would end the new comment early.
  if (place.lineText.includes("*/", place.column)) return [];
  return [edit(comment.pos, 2, "/**"), ...spelling, edit(comment.end, 0, " */")];
}

/** Visits the nodes that may hold a tag, in their leading comments or deeper down. */
export function forEachMention(
  source: ts.SourceFile,
  visitor: (node: ts.Node, isInLeadingComment: boolean) => void,
): void {
  const mentions = [...source.text.matchAll(new RegExp(MAY_HOLD_TAGS, "gi"))].map(
    ({ index }) => index,
  );
  let next = 0;
  const visit = (node: ts.Node): void => {
    while ((mentions[next] ?? Infinity) < node.pos) next++;
    const mention = mentions[next] ?? Infinity;
    if (mention >= node.end) return;
    visitor(node, mention < node.getStart(source));
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(source, visit);
}
