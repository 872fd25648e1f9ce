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
 * A class's fields cannot be seen before it has an instance, so one that passes the test of an
 * object type is presumed to declare them. A type that names a relative of it says otherwise.
 */
export function isPresumedWithin(bound: RuntimeType, { isStructural, bounds }: TableType): boolean {
  if (!isStructural || typeof bound === "string" || bound === Object) return false;
  const isKin = (other: RuntimeType): boolean =>
    typeof other !== "string" && (isSubtype(other, bound) || isSubtype(bound, other));
  return bounds.indexOf("object") >= 0 && !bounds.some(isKin);
}

export function isWithin(a: TableType, b: TableType): boolean {
  if (a.within && b.within) return a.within.indexOf(b.within[0] as number) >= 0;
  return a.bounds.every(
    (bound) => b.holds.some((held) => isSubtype(bound, held)) || isPresumedWithin(bound, b),
  );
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
