import { zip } from "../../util/lists.js";
import { Budget } from "./budget.js";
import {
  ASSIGNABLE,
  CounterexampleSearch,
  evidentSubset,
  EXACT,
  RANKED,
  type Reading,
  STRUCTURAL,
} from "./counterexample-search.js";
import type { Example } from "./example.js";
import { intersect } from "./intersection.js";
import type { Product, ValueSet } from "./value-set.js";

function liesWithin(a: ValueSet, b: ValueSet, reading: Reading): boolean {
  return (
    a === b || (evidentSubset(a, b, reading) ?? new CounterexampleSearch(reading).isSubset(a, b))
  );
}

export function isSubset(a: ValueSet, b: ValueSet): boolean {
  return liesWithin(a, b, EXACT);
}

export function areEqual(a: ValueSet, b: ValueSet): boolean {
  return isSubset(a, b) && isSubset(b, a);
}

/**
 * Subset as TypeScript judges it, where `{ x }` fits `{ x; y?: string }`. Whatever must hold of
 * every run-time value goes by `isSubset` instead.
 */
export function fitsWithin(a: ValueSet, b: ValueSet): boolean {
  return isSubset(a, b) || liesWithin(a, b, ASSIGNABLE);
}

/** As `fitsWithin`, but an all-optional type is wider than any object that may have its properties. */
export function ranksWithin(a: ValueSet, b: ValueSet): boolean {
  return isSubset(a, b) || liesWithin(a, b, RANKED);
}

/** As `ranksWithin`, but an object type lies within a class that the compiler takes it for. */
export function passesFor(a: ValueSet, b: ValueSet): boolean {
  return liesWithin(a, b, STRUCTURAL);
}

/** A value that shows why one set does not fit within another. */
export function findMisfit(a: ValueSet, b: ValueSet): Example | undefined {
  return new CounterexampleSearch(ASSIGNABLE).value(a, [b]);
}

/** A tuple of the product that lies in none of the excluded ones. */
export function findUncovered(
  product: Product,
  excluded: readonly Product[],
  budget?: Budget,
): Example[] | undefined {
  return new CounterexampleSearch(EXACT, budget).tuple(product, excluded);
}

export function intersectProducts(a: Product, b: Product): Product {
  return zip(a, b).map(([left, right]) => intersect(left, right));
}
