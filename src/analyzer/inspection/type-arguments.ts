import { ts } from "ts-morph";
import { hasObjectFlag } from "./inspect.js";

/** The compiler's record of what an anonymous type's outer type parameters stand for. */
interface Mapper {
  readonly target?: ts.Type;
  readonly targets?: readonly ts.Type[];
  readonly mapper1?: Mapper;
  readonly mapper2?: Mapper;
}

/** What a type was instantiated with; nothing for one that was not. */
export function argumentsOf(type: ts.Type, checker: ts.TypeChecker): readonly ts.Type[] {
  if (hasObjectFlag(type, ts.ObjectFlags.Reference)) {
    const reference = type as ts.TypeReference;
    return checker
      .getTypeArguments(reference)
      .slice(0, reference.target.typeParameters?.length ?? 0);
  }
  const given = (mapper: Mapper | undefined): readonly ts.Type[] => {
    if (!mapper) return [];
    const { target, targets = [], mapper1, mapper2 } = mapper;
    return [...(target ? [target] : targets), ...given(mapper1), ...given(mapper2)];
  };
  return hasObjectFlag(type, ts.ObjectFlags.Instantiated)
    ? (type.aliasTypeArguments ?? given((type as { mapper?: Mapper }).mapper))
    : [];
}

/** A type's arguments, theirs and so on, each as often as it is given. */
export function typesWithin(
  type: ts.Type,
  checker: ts.TypeChecker,
  entersUnions: boolean,
): ts.Type[] {
  const found: ts.Type[] = [];
  const entered = new Set([type]);
  for (const each of entered) {
    const isJoined = entersUnions && each.isUnionOrIntersection();
    const inner = isJoined ? each.types : argumentsOf(each, checker);
    found.push(...inner);
    // An alias such as `type Nest<T> = [T, Nest<T[]>]` has arguments without end.
    for (const next of found.length < MOST_FOUND ? inner : []) entered.add(next);
  }
  return found;
}

const MOST_FOUND = 200;
