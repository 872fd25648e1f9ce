import { ts } from "ts-morph";
import type { SourceType } from "../../dispatch/sets/value-set.js";
import { idOf, memoize } from "../../util/memo.js";
import { display, isCallable, isTop, targetOf, upperBound } from "../inspection/inspect.js";
import { argumentsOf, typesWithin } from "../inspection/type-arguments.js";
import { symbolOf } from "../names/symbols.js";
import { BUILDER_FLAGS } from "../names/type-text.js";

/** Wraps the compiler's types for the shapes that are read from them. One type has one wrapper. */
export function sourceTypes(checker: ts.TypeChecker): (type: ts.Type) => SourceType {
  const types = new WeakMap<SourceType, ts.Type>();
  const patternOf = memoize((type: ts.Type) => genericPattern(type, checker));
  return memoize((type: ts.Type) => {
    const source: SourceType = {
      display: () => display(type, checker),
      hasTypeParameters: () => patternOf(type) !== undefined,
      isAssignableTo: (target) => {
        const other = types.get(target) as ts.Type;
        if (checker.isTypeAssignableTo(type, other)) return true;
        const isAlike =
          targetOf(type) === targetOf(other) || type.aliasSymbol === other.aliasSymbol;
        return isAlike && patternOf(type) !== undefined && patternOf(type) === patternOf(other);
      },
      hasArgumentsFixedBy: (wider) =>
        hasArgumentsFixedBy(type, types.get(wider) as ts.Type, checker),
    };
    types.set(source, type);
    return source;
  });
}

export function hasTypeParameters(type: ts.Type, checker: ts.TypeChecker): boolean {
  return genericPattern(type, checker) !== undefined;
}

function hasArgumentsFixedBy(type: ts.Type, wider: ts.Type, checker: ts.TypeChecker): boolean {
  const own = argumentsOf(type, checker).filter((each) => !isTop(upperBound(each, checker)));
  if (own.length === 0 || isCallable(type) || targetOf(type) === targetOf(wider)) return false;
  const left = typesWithin(wider, checker, false);
  const takeFromLeft = (each: ts.Type): boolean =>
    left.includes(each) && left.splice(left.indexOf(each), 1).length > 0;
  return own.every(takeFromLeft) && checker.isTypeAssignableTo(type, wider);
}

/**
 * For a type that mentions type parameters, a text that is the same whatever they and its
 * functions' parameters are called. The compiler cannot compare types from two generic signatures.
 */
function genericPattern(type: ts.Type, checker: ts.TypeChecker): string | undefined {
  let isGeneric = false;
  const spell = (node: ts.Node): string => {
    const symbol = ts.isIdentifier(node) ? symbolOf(node) : undefined;
    if (symbol && symbol.flags & ts.SymbolFlags.TypeParameter) {
      isGeneric = true;
      return `#${idOf(upperBound(checker.getDeclaredTypeOfSymbol(symbol), checker))}`;
    }
    const parts = [symbol ? `@${idOf(symbol)}` : JSON.stringify((node as { text?: string }).text)];
    ts.forEachChild(node, (child) => {
      if (!ts.isParameter(node) || child !== node.name) parts.push(spell(child));
    });
    return `${node.kind}(${parts.join()})`;
  };
  const node = checker.typeToTypeNode(type, undefined, BUILDER_FLAGS);
  const pattern = node && spell(node);
  return isGeneric ? pattern : undefined;
}
