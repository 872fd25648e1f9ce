import { compareText } from "../../../util/lists.js";
import { cached, idOf, memoize } from "../../../util/memo.js";
import type { ArgumentType } from "../../model/argument-type.js";
import type { Conversion, Generic, Method } from "../../model/generic.js";
import { shareValues } from "../../sets/intersection.js";
import { union, type ValueSet } from "../../sets/value-set.js";
import { depthBehind } from "../depth.js";
import { conversionsTo } from "./conversion-fit.js";
import { type Coercion, isNearer, isRefusal } from "./nearness.js";

/** A coercion, with the type that it starts from and its cost. */
export interface PricedCoercion extends Coercion {
  /** The type that the argument must have. */
  readonly source: ArgumentType;
  /** The lower sum over a call has fewer conversions, or as many with a higher priority. */
  readonly cost: number;
}

/** A parameter's type with the conversions that lead to it. */
export interface ConversionTarget {
  readonly type: ArgumentType;
  readonly conversions: readonly Conversion[];
  /** Cheapest first. The very first is the identity, which converts nothing. */
  readonly coercions: readonly PricedCoercion[];
  /** The values that some coercion accepts. */
  readonly values: ValueSet;
  readonly tested: ValueSet;
}

const knownTargets = memoize<Generic, Map<string, ConversionTarget>>(() => new Map());

/** Parameters with the same type and conversions share one target. */
export function conversionTargetOf(
  type: ArgumentType,
  method: Method,
  generic: Generic,
): ConversionTarget {
  const fitting = conversionsTo(type, method, generic);
  const key = [type, ...fitting].map(idOf).join();
  return cached(knownTargets(generic), key, () => createTarget(type, fitting, generic));
}

function createTarget(
  type: ArgumentType,
  fitting: Conversion[],
  generic: Generic,
): ConversionTarget {
  const depthOf = depthBehind<Conversion>((far) =>
    fitting.filter((near) => near.priority === far.priority && isNearer(near, far, generic)),
  );
  const conversions = [...fitting].sort(
    (a, b) => b.priority - a.priority || depthOf(a) - depthOf(b) || compareText(a.name, b.name),
  );
  const coercions = [undefined, ...conversions].map((conversion) => ({
    parameter: type.values,
    conversion,
    source: conversion?.from ?? type,
    cost: conversion ? costsIn(generic)(conversion) : 0,
  }));
  const values = union(coercions.map(({ source }) => source.values));
  return {
    type,
    conversions,
    coercions,
    values,
    tested: union(coercions.map(({ source }) => source.tested)),
  };
}

/** Engines run out of stack before a call has this many arguments. */
const LONGEST_CALL = 1_000_000;

/**
 * Encodes "fewest conversions, then highest priority" as one number: a conversion's base cost is
 * more than all the priorities of a call can make up for.
 */
const costsIn = memoize(({ methods, conversions }: Generic) => {
  const priorities = conversions.map(({ priority }) => priority);
  const highest = Math.max(...priorities);
  const longest = Math.max(
    ...methods.map(({ parameters }) => (parameters.rest ? LONGEST_CALL : parameters.head.length)),
  );
  const base = (highest - Math.min(...priorities)) * longest + 1;
  return ({ priority }: Conversion): number => base + highest - priority;
});

/**
 * Of the coercions that apply to one value, in their target's order, those that no other beats.
 * More than one is a tie.
 */
export function bestCoercions(
  applicable: readonly PricedCoercion[],
  generic: Generic,
): PricedCoercion[] {
  const cheapest = applicable.filter(({ cost }) => cost === applicable[0]?.cost);
  if (cheapest.length < 2 || isRefusal(cheapest[0]?.conversion)) return cheapest.slice(0, 1);
  const beats = (a: Coercion, b: Coercion): boolean =>
    isNearer(a.conversion as Conversion, b.conversion as Conversion, generic);
  const unbeaten = cheapest.filter((own) => !cheapest.some((other) => beats(other, own)));
  return unbeaten.length > 0 ? unbeaten : cheapest;
}

/** The later coercions of a target that tie with this one for some value. */
export function tiedCoercions(
  own: PricedCoercion,
  { coercions }: ConversionTarget,
  generic: Generic,
): PricedCoercion[] {
  return coercions
    .slice(coercions.indexOf(own) + 1)
    .filter((other) => bestCoercions([own, other], generic).includes(other))
    .filter((other) => shareValues(own.source.values, other.source.values));
}
