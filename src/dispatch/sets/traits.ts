import { declared, hasKind, type Shape, type ValueSet } from "./value-set.js";

/**
 * Whether an ordinary value of one shape already has the form of the other. `Dog` and `Pet` are
 * related. `{ name }` and `{ age }` are not, although an object can have both properties.
 */
export function areRelated(a: Shape, b: Shape): boolean {
  return isOrdinaryFor(a, b) || isOrdinaryFor(b, a);
}

function isOrdinaryFor(shape: Shape, other: Shape): boolean {
  return hasTraitsOf(shape, other) && !missesWeakType(shape, other);
}

/** Whether `shape` has the class, kind, guards and required keys of `other`, whatever the keys hold. */
export function hasTraitsOf(shape: Shape, other: Shape): boolean {
  if (other.class && !shape.class?.lineage.has(other.class)) return false;
  if ((other.kind === "array" || other.kind === "function") && shape.kind !== other.kind) {
    return false;
  }
  if (other.guards?.some((guard) => !shape.guards?.includes(guard))) return false;
  if (!other.properties) return true;
  for (const [key, { values }] of other.properties) {
    if (!declared(shape, key) && !hasKind(values, "absent")) return false;
  }
  return true;
}

/**
 * Whether two sets are one object type each, with a property that the other lacks. Most pairs of
 * interfaces are, and this is far cheaper to ask than anything that follows from it.
 */
export function areUnrelatedObjects({ shapes: a }: ValueSet, { shapes: b }: ValueSet): boolean {
  const [left, right] = [a[0], b[0]];
  if (a.length > 1 || b.length > 1 || !left?.properties || !right?.properties) return false;
  return !left.class && !right.class && !hasTraitsOf(left, right) && !hasTraitsOf(right, left);
}

/** Whether `other` is all-optional, and `shape` an array, function or built-in that it leaves out. */
export function missesWeakType(shape: Shape, other: Shape): boolean {
  if (!other.isWeak) return false;
  const isBuiltIn =
    shape.kind === "array" ||
    shape.kind === "function" ||
    [...(shape.class?.lineage ?? [])].some(({ reference }) => reference.kind === "global");
  return isBuiltIn && ![...(other.properties?.keys() ?? [])].some((key) => declared(shape, key));
}
