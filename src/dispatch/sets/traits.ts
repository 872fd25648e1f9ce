import { declared, hasKind, type Shape } from "./value-set.js";

/** Whether the values that two shapes share are ordinary values of one of them. */
export function areRelated(a: Shape, b: Shape): boolean {
  return isOrdinaryFor(a, b) || isOrdinaryFor(b, a);
}

function isOrdinaryFor(shape: Shape, other: Shape): boolean {
  return hasTraitsOf(shape, other) && !missesWeakType(shape, other);
}

/** Whether an ordinary value of `shape` already has all that `other` asks for, types aside. */
export function hasTraitsOf(shape: Shape, other: Shape): boolean {
  if (other.class && !shape.class?.lineage.has(other.class)) return false;
  if ((other.kind === "array" || other.kind === "function") && shape.kind !== other.kind) {
    return false;
  }
  if (other.guards?.some((guard) => !shape.guards?.includes(guard))) return false;
  for (const [key, { values }] of other.properties ?? []) {
    if (!declared(shape, key) && !hasKind(values, "absent")) return false;
  }
  return true;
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
