import type { RuntimeType, TableType } from "../table.js";

/*
 * How the type of an added method compares with others. But for `beatsObjectType`, this must agree
 * with `isAsSpecific` in src/dispatch/ranking; test/packages/one-ranking.test.ts holds them together.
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

export function isBuiltIn(type: unknown): boolean {
  return Function.prototype.toString.call(type).indexOf("[native code]") >= 0;
}

/**
 * Whether an added class beats a type that goes by properties. No class shows its fields, so any
 * does but `Object`, unless the type names that class or a subclass of it.
 */
export function beatsObjectType(added: RuntimeType, type: TableType): boolean {
  const { isStructural, isGuarded, bounds } = type;
  if (!isStructural || typeof added === "string" || added === Object) return false;
  if (bounds.some((bound) => typeof bound !== "string" && isSubtype(bound, added))) return false;
  return bounds.some((bound) => bound === "object" || (!isGuarded && isSubtype(added, bound)));
}

/** Whether one type is at least as specific as another. */
export function isWithin(a: TableType, b: TableType): boolean {
  // The build has compared the types of its table.
  if (a.within && b.within) return a.within.indexOf(b.within[0] as number) >= 0;
  return a.bounds.every(
    (bound) => b.holds.some((held) => isSubtype(bound, held)) || beatsObjectType(bound, b),
  );
}
