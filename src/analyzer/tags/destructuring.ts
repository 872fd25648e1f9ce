import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import {
  noFunctionInPattern,
  unexportedElement,
  untypedElement,
} from "../../diagnostics/messages/tags.js";
import { once } from "../../util/memo.js";
import { exportEdits } from "../advice/edits.js";
import { exportIndex } from "../names/exports.js";
import { resolveAlias, symbolOf } from "../names/symbols.js";
import { placeOf } from "../program/places.js";
import { isOurs } from "./comment.js";
import { readLeading, warnOfNearMisses } from "./leading.js";
import { separatelyDeclared } from "./separate-variables.js";
import { interpretTags, isLeading, type PlacedTag, type Tagging } from "./tags.js";

type BindingNode = ts.VariableDeclaration | ts.BindingElement;

/** One name that a statement declares, with the tags that reach it. */
interface Variable {
  readonly node: BindingNode;
  readonly symbol: ts.Symbol;
  readonly tags: readonly PlacedTag[];
}

/**
 * Whether a statement takes a value apart, as `export const { a, b } = suite()` does. Before
 * version 7, TypeScript publishes that as `export declare const a: A, b: B`, which counts too.
 */
export function isDestructuring(node: ts.Node): node is ts.VariableStatement {
  if (!ts.isVariableStatement(node)) return false;
  const { declarations } = node.declarationList;
  return (
    declarations.some(({ name }) => !ts.isIdentifier(name)) ||
    (declarations.length > 1 && node.getSourceFile().isDeclarationFile)
  );
}

/** Gives a reader for one file's destructuring statements, where a tag reaches each function. */
export function destructuringReader(
  source: ts.SourceFile,
  checker: ts.TypeChecker,
  readText: (file: string) => string | undefined,
  report: Report,
): (statement: ts.VariableStatement) => Tagging[] {
  const separate = once(() => separatelyDeclared(source, readText));
  const exported = once(() => {
    const module = symbolOf(source);
    return module ? exportIndex(checker)(module) : new Map<ts.Symbol, unknown>();
  });

  const variablesIn = (node: BindingNode, inherited: readonly PlacedTag[]): Variable[] => {
    const tags = withOwnTags(node, inherited, report);
    if (!ts.isIdentifier(node.name))
      return [...node.name.elements]
        .filter(ts.isBindingElement)
        .flatMap((element) => variablesIn(element, tags));
    const found = checker.getSymbolAtLocation(node.name);
    return found && tags.some(isLeading)
      ? [{ node, symbol: resolveAlias(found, checker), tags }]
      : [];
  };

  const sharesComment = ({ name }: ts.VariableDeclaration): boolean =>
    source.isDeclarationFile && ts.isIdentifier(name) && !separate().has(name.text);

  return (statement) => {
    const shared = withOwnTags(statement, [], report);
    const variables = statement.declarationList.declarations.flatMap((declaration, index) =>
      variablesIn(declaration, index === 0 || sharesComment(declaration) ? shared : []),
    );
    return functionsAmong(variables, checker, report).flatMap(({ node, symbol, tags: written }) => {
      if (!exported().has(symbol)) {
        report(unexportedElement(placeOf(node.name), node.name.getText(), exportEdits(node)));
        return [];
      }
      const tags = interpretTags(written, node.name.getText(), report);
      return tags ? [{ symbol, node, tags }] : [];
    });
  };
}

/**
 * A `@method`, `@guard` or `@conversion` on an element replaces the tags around it. A `@priority`
 * or the like, alone, adds to them.
 */
function withOwnTags(node: ts.Node, inherited: readonly PlacedTag[], report: Report): PlacedTag[] {
  const leading = readLeading(node);
  const own = leading.tags.filter(({ name }) => isOurs(name));
  const kept = own.some(isLeading)
    ? []
    : inherited.filter(({ name }) => !own.some((tag) => tag.name === name));
  const tags = [...kept, ...own];
  warnOfNearMisses(leading, tags.some(isLeading), false, report);
  return tags;
}

/** Passes over the other members in silence, unless that leaves a tag with no function at all. */
function functionsAmong(
  variables: readonly Variable[],
  checker: ts.TypeChecker,
  report: Report,
): Variable[] {
  const typeOf = ({ symbol }: Variable): ts.Type => checker.getTypeOfSymbol(symbol);
  const isCallable = (type: ts.Type): boolean => type.getCallSignatures().length > 0;
  const functions = variables.filter(
    (each) => isCallable(typeOf(each)) && !each.tags.some(({ name }) => name === "generic"),
  );
  const doubtful = variables.filter((each) => {
    const type = typeOf(each);
    const mayBeAbsent = !isCallable(type) && isCallable(checker.getNonNullableType(type));
    return mayBeAbsent || (type.flags & ts.TypeFlags.Any) !== 0;
  });
  for (const each of doubtful) {
    const { name } = each.node;
    report(untypedElement(placeOf(name), name.getText(), checker.typeToString(typeOf(each))));
  }
  const heeded = new Set([...functions, ...doubtful].flatMap(({ tags }) => tags));
  for (const tag of new Set(variables.flatMap(({ tags }) => tags))) {
    if (isLeading(tag) && !heeded.has(tag)) report(noFunctionInPattern(tag.place, tag.name));
  }
  return functions;
}
