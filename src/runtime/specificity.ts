import type { RuntimeType, TableMethod, TableType } from "./table.js";

export function isSubtype(a: RuntimeType, b: RuntimeType): boolean {
  if (a === b || b === "any") return true;
  if (typeof a === "string") return b === Object && (a === "object" || a === "function");
  const inherits = (base: { prototype: unknown }): boolean =>
    a === base || Object.prototype.isPrototypeOf.call(base.prototype, a.prototype as object);
  if (typeof b !== "string") return inherits(b);
  return b === (inherits(Function) ? "function" : "object") && a !== Object;
}

/**
 * Whether a class's instances have a property. A field shows on no prototype, and an instance does
 * not say which of its classes made it, so the text of the class and its bases is the only evidence.
 */
export function seemsToDeclare(type: RuntimeType, key: PropertyKey): boolean {
  if (typeof type === "string") return type === "function" && key in Function.prototype;
  if (key in type.prototype) return true;
  for (let at: unknown = type; typeof at === "function"; at = Object.getPrototypeOf(at)) {
    const words = Function.prototype.toString.call(at).split(/[^\w$\u0080-\uffff-]+/);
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

/** Whether one type is at least as specific as another. The build has compared its own types. */
export function isWithin(a: TableType, b: TableType): boolean {
  if (a.within && b.within) return a.within.indexOf(b.within[0] as number) >= 0;
  const isHeld = (bound: RuntimeType): boolean => b.holds.some((held) => isSubtype(bound, held));
  return (
    a.narrows?.some(isHeld) || a.bounds.every((bound) => isHeld(bound) || hasTraitsOf(bound, b))
  );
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

export function hasOwnTest(type: object): boolean {
  return (type as typeof Function)[Symbol.hasInstance] !== Function[Symbol.hasInstance];
}

export function longestCall(method: TableMethod): number {
  return method.rest ? Infinity : method.head.length;
}

/** A method's types for a call of this length, if it takes one. */
export function typesFor(method: TableMethod, length: number): TableType[] | undefined {
  const { head, required = head.length, rest, tail = [] } = method;
  if (length < required + tail.length || length > longestCall(method)) return undefined;
  const types = head.slice(0, length - tail.length);
  while (types.length < length - tail.length) types.push(rest as TableType);
  return [...types, ...tail];
}

export function allWithin(a: readonly TableType[], b: readonly TableType[] | undefined): boolean {
  return b !== undefined && a.every((type, index) => isWithin(type, b[index] as TableType));
}

export function acceptsNoMore(a: TableMethod, b: TableMethod): boolean {
  const fixed = (method: TableMethod): number => method.head.length + (method.tail?.length ?? 0);
  for (let length = 0; length <= fixed(a) + fixed(b) + 1; length++) {
    const types = typesFor(a, length);
    if (types && !allWithin(types, typesFor(b, length))) return false;
  }
  return true;
}

/** Whether one method takes a call of this length from another that applies too. */
export function outranks(a: TableMethod, b: TableMethod, length: number): boolean {
  if ((a.priority ?? 0) !== (b.priority ?? 0)) return (a.priority ?? 0) > (b.priority ?? 0);
  const [own, other] = [typesFor(a, length), typesFor(b, length)];
  if (!own || !other || !allWithin(own, other)) return false;
  if (!allWithin(other, own)) return true;
  if (acceptsNoMore(a, b) !== acceptsNoMore(b, a)) return acceptsNoMore(a, b);
  if (!a.rest !== !b.rest) return !a.rest;
  const [[aMin, aMax], [bMin, bMax]] = [a.outputs ?? [1, 1], b.outputs ?? [1, 1]];
  return aMax === Infinity && bMax === Infinity ? aMin > bMin : aMax - aMin < bMax - bMin;
}
