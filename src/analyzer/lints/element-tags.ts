import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { elementTagLost } from "../../diagnostics/messages/lints.js";
import type { Declared } from "../declared.js";
import { declarationOf } from "../names/symbols.js";
import { readLeading } from "../tags/leading.js";

/**
 * Tags inside a destructuring pattern that dependents, who read the `.d.ts` files, would not see.
 * TypeScript 5 and 6 keep such a comment only on a line of its own, above an element that is a bare
 * name.
 */
export function elementTagsLostOnPublish(declarations: readonly Declared[]): Diagnostic[] {
  return declarations.flatMap(({ symbol, tags }) => {
    const declaration = declarationOf(symbol);
    if (!declaration || !ts.isBindingElement(declaration)) return [];
    const isUsed = ({ line, column }: { line: number; column: number }): boolean =>
      tags.written.some(({ place }) => place.line === line && place.column === column);
    return elementsAround(declaration)
      .filter((element) => !keepsComment(element))
      .flatMap((element) => readLeading(element).tags)
      .filter(({ place }) => isUsed(place))
      .map(({ place, name }) => elementTagLost(place, name));
  });
}

function elementsAround(node: ts.Node): ts.BindingElement[] {
  return ts.isBindingElement(node) ? [node, ...elementsAround(node.parent.parent)] : [];
}

function keepsComment(element: ts.BindingElement): boolean {
  const { name, pos } = element;
  const isBareName = ts.isIdentifier(name) && name.pos === pos;
  return isBareName && ts.getLeadingCommentRanges(element.getSourceFile().text, pos) !== undefined;
}
