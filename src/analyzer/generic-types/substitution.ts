import { ts } from "ts-morph";
import { combinations } from "../../util/lists.js";
import { hasFlag, isOptional, isTop, membersOf, upperBound } from "../inspection/inspect.js";
import { constraintOf, substitute, type TypeArguments } from "./instantiation.js";

/** With more type parameters than this, only all or none of them are tried as `never`. */
const MAX_VARIED = 4;

export function mentions(
  type: ts.Type,
  parameter: ts.TypeParameter,
  checker: ts.TypeChecker,
): boolean {
  return substitute(type, new Map([[parameter, checker.getNeverType()]]), checker) !== type;
}

/** Maps each type parameter that is not `given` to its constraint, with the others substituted. */
export function atConstraints(
  parameters: readonly ts.TypeParameter[],
  checker: ts.TypeChecker,
  given: TypeArguments = new Map(),
): TypeArguments {
  const any = checker.getAnyType();
  const open = parameters.filter((parameter) => !given.has(parameter));
  const found = new Map([...given, ...open.map((parameter) => [parameter, any] as const)]);
  // A constraint may name later parameters, or its own, as `T extends Comparable<T>` does.
  for (const parameter of open.flatMap(() => open)) {
    found.set(parameter, any);
    found.set(parameter, substitute(constraintOf(parameter, checker), found, checker));
  }
  return found;
}

/**
 * The type arguments that make some types widest, by variance: `unknown` for `T[]`, `never` for
 * `(x: T) => void`, and none where `T` is invariant.
 */
export function widestArguments(
  types: readonly ts.Type[],
  parameters: readonly ts.TypeParameter[],
  checker: ts.TypeChecker,
): TypeArguments | undefined {
  const used = parameters.filter((each) => types.some((type) => mentions(type, each, checker)));
  const lowered =
    used.length > MAX_VARIED
      ? [[], used]
      : combinations(used.map((each) => [[], [each]])).map((some) => some.flat());
  for (const some of lowered) {
    const nevers = new Map(some.map((parameter) => [parameter, checker.getNeverType()]));
    const given = atConstraints(parameters, checker, nevers);
    const isHeld = (type: ts.Type): boolean => {
      const wider = substitute(type, given, checker);
      if (wider === type) return true;
      return !hasFlag(wider, ts.TypeFlags.Any) && checker.isTypeAssignableTo(type, wider);
    };
    if (types.every(isHeld)) return given;
  }
  return undefined;
}

/** A type free of these type parameters that holds `type` at any arguments. */
export function widen(
  type: ts.Type,
  parameters: readonly ts.TypeParameter[],
  checker: ts.TypeChecker,
): ts.Type {
  const given = widestArguments([type], parameters, checker);
  if (given) return substitute(type, given, checker);
  const bound = upperBound(type, checker);
  return bound === type ? checker.getUnknownType() : widen(bound, parameters, checker);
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
