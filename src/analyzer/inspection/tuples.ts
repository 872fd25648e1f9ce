import { ts } from "ts-morph";
import { listOf, mapSequence } from "../../dispatch/sets/sequence.js";
import type { Sequence } from "../../dispatch/sets/value-set.js";
import { upperBound } from "./inspect.js";

export interface Item {
  readonly type: ts.Type;
  readonly label: string | undefined;
}

/** The positions of a tuple or array type. */
export function itemsIn(type: ts.Type, checker: ts.TypeChecker): Sequence<Item> {
  const elementOf = (list: ts.Type): ts.Type =>
    upperBound(list, checker).getNumberIndexType() ?? checker.getUnknownType();
  if (!checker.isTupleType(type)) return listOf({ type: elementOf(type), label: undefined });

  const { elementFlags, labeledElementDeclarations } = (type as ts.TupleTypeReference).target;
  const types = checker.getTypeArguments(type as ts.TypeReference);
  const items = elementFlags.map((flags, index) => {
    const name = labeledElementDeclarations?.[index]?.name;
    const own = types[index] as ts.Type;
    return {
      type: flags & ts.ElementFlags.Variadic ? elementOf(own) : own,
      label: name && ts.isIdentifier(name) ? name.text : undefined,
    };
  });
  const isOpen = (flags: ts.ElementFlags): boolean => (flags & ts.ElementFlags.Variable) !== 0;
  const [first, last] = [elementFlags.findIndex(isOpen), elementFlags.findLastIndex(isOpen)];
  const head = first < 0 ? items : items.slice(0, first);
  const required = head.filter(
    (_, index) => (elementFlags[index] ?? 0) & ts.ElementFlags.Required,
  ).length;
  if (first < 0) return { head, required, rest: undefined, tail: [] };
  // Two spreads of type parameters leave no fixed place for what lies between them.
  const rest = first === last ? items[first] : { type: checker.getUnknownType(), label: undefined };
  return { head, required, rest, tail: items.slice(last + 1) };
}

export function itemTypes(type: ts.Type, checker: ts.TypeChecker): Sequence<ts.Type> {
  return mapSequence(itemsIn(type, checker), (item) => item.type);
}
