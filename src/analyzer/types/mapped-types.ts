import { ts } from "ts-morph";
import { constraintOf, substitute, unionType } from "../generic-types/instantiation.js";
import {
  hasFlag,
  hasObjectFlag,
  isList,
  membersOf,
  partsOf,
  upperBound,
} from "../inspection/inspect.js";

/**
 * A mapped type over a type parameter has no members until that is given, so its constraint is put
 * in. Of a few literal keys a call may choose any: `Record<"a", V> | Record<"b", V>`.
 */
export function withBoundKeys(type: ts.Type, checker: ts.TypeChecker): ts.Type {
  const apparent = hasObjectFlag(type, ts.ObjectFlags.Mapped) && checker.getApparentType(type);
  if (apparent && isList(apparent, checker)) return apparent;
  const [parameter] = partsOf(type).flatMap((part) => keyParametersOf(part, checker));
  if (!parameter) return type;
  const bound = upperBound(parameter, checker);
  const isFew = membersOf(bound).every((member) => hasFlag(member, ts.TypeFlags.Unit));
  const instances = (isFew ? membersOf(bound) : [bound]).map((each) =>
    substitute(type, new Map([[parameter, each]]), checker),
  );
  return unionType(instances, checker);
}

/** The `K` of `Record<K, V>`. `Pick<T, K>` has none: it is part of some object of any class. */
function keyParametersOf(type: ts.Type, checker: ts.TypeChecker): ts.TypeParameter[] {
  if (!hasObjectFlag(type, ts.ObjectFlags.Mapped)) return [];
  // Listing the members makes the compiler note the type of the keys.
  type.getProperties();
  const { constraintType: keys } = type as { constraintType?: ts.Type };
  return (keys ? membersOf(keys) : []).filter(
    (key) =>
      hasFlag(key, ts.TypeFlags.TypeParameter) &&
      !hasFlag(constraintOf(key, checker), ts.TypeFlags.Index),
  );
}
