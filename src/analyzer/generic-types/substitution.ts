import { ts } from "ts-morph";
import { declarationOf } from "../names/symbols.js";
import {
  hasFlag,
  hasObjectFlag,
  isList,
  isOptional,
  isTop,
  membersOf,
  upperBound,
} from "../types/inspect.js";

/** Deeper than any type that is written out; it ends the walk through one that holds itself. */
const MAX_DEPTH = 6;

/**
 * Whether a type still holds all its instantiations once each type parameter is replaced by its
 * constraint. `T[]` does; `keyof T`, `T[K]`, a conditional type and `(x: T) => void` do not, and
 * `Pick<T, K>` does not even compile.
 */
export function widensWithConstraints(
  root: ts.Type,
  checker: ts.TypeChecker,
  isGeneric: (type: ts.Type) => boolean,
): boolean {
  const isKeyOfGeneric = (type: ts.Type): boolean => {
    const node = type.isTypeParameter() ? declarationOf(type.symbol) : undefined;
    const written = node && ts.isTypeParameterDeclaration(node) ? node.constraint : undefined;
    const bound = written && checker.getTypeFromTypeNode(written);
    const isPlain = !bound || hasFlag(bound, ts.TypeFlags.TypeParameter | ts.TypeFlags.Object);
    return !isPlain && isGeneric(bound);
  };
  const widens = (type: ts.Type, depth: number): boolean => {
    if (hasFlag(type, ts.TypeFlags.TypeParameter) || depth > MAX_DEPTH || !isGeneric(type))
      return true;
    const all = (types: readonly ts.Type[]): boolean =>
      types.every((each) => widens(each, depth + 1));
    const allAsArguments = (types: readonly ts.Type[]): boolean =>
      all(types) && !types.some(isKeyOfGeneric);

    if (hasFlag(type, ts.TypeFlags.Conditional))
      return type.aliasSymbol?.name === "Awaited" && all(type.aliasTypeArguments ?? []);
    if (hasFlag(type, ts.TypeFlags.Index)) return false;
    if (hasFlag(type, ts.TypeFlags.IndexedAccess)) {
      const { objectType, indexType } = type as ts.IndexedAccessType;
      return !(isGeneric(objectType) && isGeneric(indexType)) && all([objectType, indexType]);
    }
    if (!allAsArguments(type.aliasTypeArguments ?? [])) return false;
    if (type.isUnionOrIntersection()) return all(type.types);
    if (hasObjectFlag(type, ts.ObjectFlags.Reference)) {
      const given = checker.getTypeArguments(type as ts.TypeReference);
      return isList(type, checker) ? all(given) : allAsArguments(given);
    }
    if (hasObjectFlag(type, ts.ObjectFlags.Mapped)) {
      const keys = (type as { constraintType?: ts.Type }).constraintType;
      return !keys || !isKeyOfGeneric(keys);
    }
    const typeOf = (symbol: ts.Symbol): ts.Type => checker.getTypeOfSymbol(symbol);
    const signatures = type.getCallSignatures();
    const fields = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Method));
    return (
      !signatures.some(({ parameters }) => parameters.map(typeOf).some(isGeneric)) &&
      all([...signatures.map((each) => each.getReturnType()), ...fields.map(typeOf)])
    );
  };
  return widens(root, 0);
}

/** Whether each member of a type has the outer form of one of the target's. */
export function resembles(source: ts.Type, target: ts.Type, checker: ts.TypeChecker): boolean {
  const mayFit = (own: ts.Type, wanted: ts.Type): boolean => {
    if (isTop(own) || checker.isTypeAssignableTo(own, wanted)) return true;
    if (hasFlag(own, ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void)) return false;
    if (!hasFlag(wanted, ts.TypeFlags.Object | ts.TypeFlags.Intersection)) return false;
    const names = new Set(own.getApparentProperties().map(({ escapedName }) => escapedName));
    return wanted.getProperties().every((each) => isOptional(each) || names.has(each.escapedName));
  };
  const targets = membersOf(upperBound(target, checker));
  return membersOf(upperBound(source, checker)).every((own) =>
    targets.some((wanted) => mayFit(own, wanted)),
  );
}
