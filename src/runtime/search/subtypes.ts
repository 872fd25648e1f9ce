import type { RuntimeType, TableType } from "../table.js";

/*
 * How the type of an added method compares with others. This must agree with `isAsSpecific` in
 * src/dispatch/ranking, and test/packages/one-ranking.test.ts holds the two together.
 */

export function isSubtype(a: RuntimeType, b: RuntimeType): boolean {
  if (a === b || b === "any") return true;
  if (typeof a === "string") return b === Object && (a === "object" || a === "function");
  const inherits = (base: { prototype: unknown }): boolean =>
    a === base || Object.prototype.isPrototypeOf.call(base.prototype, a.prototype as object);
  if (typeof b !== "string") return inherits(b);
  return b === (inherits(Function) ? "function" : "object") && a !== Object;
}

export function hasOwnTest(type: object): boolean {
  return (type as typeof Function)[Symbol.hasInstance] !== Function[Symbol.hasInstance];
}

/** False only if no value has both types. */
export function mayOverlap(a: TableType, b: TableType): boolean {
  // A guard or a class's own `Symbol.hasInstance` may take values outside the bounds.
  const decidesItself = ({ isStructural, bounds }: TableType): boolean =>
    isStructural === true || bounds.some((bound) => typeof bound !== "string" && hasOwnTest(bound));
  const meet = (left: RuntimeType, right: RuntimeType): boolean =>
    isSubtype(left, right) || isSubtype(right, left);
  if (decidesItself(a) || decidesItself(b)) return true;
  return a.bounds.some((left) => b.bounds.some((right) => meet(left, right)));
}

export function sourceOf(type: unknown): string {
  return Function.prototype.toString.call(type);
}

export function isBuiltIn(type: unknown): boolean {
  return sourceOf(type).indexOf("[native code]") >= 0;
}

/**
 * Whether a class's instances have a property. A field shows on no prototype, and an instance does
 * not say which of its classes made it, so the text of the class and its bases is the only evidence.
 */
export function seemsToDeclare(type: RuntimeType, key: PropertyKey): boolean {
  if (typeof type === "string") return type === "function" && key in Function.prototype;
  if (key in type.prototype) return true;
  for (let at: unknown = type; typeof at === "function"; at = Object.getPrototypeOf(at)) {
    const words = sourceOf(at).split(/[^\w$\u0080-\uffff-]+/);
    // A class that copies its fields in with `Object.assign` may have any.
    if (words.some((word) => word === key || word === "assign")) return true;
  }
  return false;
}

/** Whether the type of an added method is narrower than a type that goes by properties. */
export function hasTraitsOf(bound: RuntimeType, type: TableType): boolean {
  const { isStructural, traits, excludes = [], bounds } = type;
  if (!isStructural || excludes.some((excluded) => isSubtype(excluded, bound))) return false;
  if (traits) {
    return traits.some(
      ([base, ...keys]) =>
        isSubtype(bound, base) && keys.every((key) => seemsToDeclare(bound, key)),
    );
  }
  // The tables of the first release name no properties. Any class that passes the test counts as
  // narrower there, unless the type names a relative of that class.
  if (typeof bound === "string" || bound === Object) return false;
  const isKin = (other: RuntimeType): boolean =>
    typeof other !== "string" && (isSubtype(other, bound) || isSubtype(bound, other));
  return bounds.indexOf("object") >= 0 && !bounds.some(isKin);
}

/**
 * Whether an object type has every member of a class and more, as `Readonly<Dog>` has those of
 * `Pet`. The compiler then takes it for that class. `instance` shows which fields there are.
 */
export function coversClass(type: TableType, bound: RuntimeType, instance: unknown): boolean {
  const { traits = [], excludes = [] } = type;
  if (typeof bound === "string" || traits.length === 0 || !(instance instanceof bound))
    return false;
  // The build has judged the classes of its own table, and `#private` members belong to one class.
  if (excludes.indexOf(bound) >= 0 || hasTraitsOf(bound, type) || sourceOf(bound).indexOf("#") >= 0)
    return false;
  const members = Reflect.ownKeys(instance as object).filter((key) => seemsToDeclare(bound, key));
  for (let at = bound.prototype; at && at !== Object.prototype; at = Object.getPrototypeOf(at))
    members.push(...Reflect.ownKeys(at).filter((key) => key !== "constructor"));
  const hasAll = (trait: readonly unknown[]): boolean =>
    members.every((key) => trait.indexOf(key, 1) > 0);
  return members.length > 0 && traits.every(hasAll);
}

/** Whether one type is at least as specific as another. `value`, if given, is one that has both. */
export function isWithin(a: TableType, b: TableType, value?: unknown): boolean {
  // The build has compared the types of its table.
  if (a.within && b.within) return a.within.indexOf(b.within[0] as number) >= 0;
  const isHeld = (bound: RuntimeType): boolean => b.holds.some((held) => isSubtype(bound, held));
  return (
    a.bounds.every((bound) => isHeld(bound) || hasTraitsOf(bound, b)) ||
    a.narrows?.some(isHeld) ||
    b.holds.some((held) => coversClass(a, held, value))
  );
}
