import type { TableMethod, TableType } from "../table.js";
import { isWithin } from "./subtypes.js";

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

export function takesMoreKinds(a: readonly TableType[], b: readonly TableType[]): boolean {
  return a.some(({ openTo = [] }, at) =>
    openTo.some((map) => (b[at]?.openTo ?? []).indexOf(map) < 0),
  );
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
  const lead = aMax === Infinity && bMax === Infinity ? aMin - bMin : bMax - bMin - (aMax - aMin);
  if (lead !== 0) return lead > 0;
  if (!a.mirrors !== !b.mirrors) return !a.mirrors;
  return takesMoreKinds(other, own) && !takesMoreKinds(own, other);
}
