import { fitsWithin, isSubset, type Product } from "../sets/difference.js";
import type { ValueSet } from "../sets/value-set.js";

export type Order = "narrower" | "wider" | "equal" | "unrelated";

export function compareProducts(a: Product, b: Product): Order {
  const narrower = a.every((set, position) => isAsSpecific(set, b[position] as ValueSet));
  const wider = b.every((set, position) => isAsSpecific(set, a[position] as ValueSet));
  if (narrower) return wider ? "equal" : "narrower";
  return wider ? "wider" : "unrelated";
}

/** Where TypeScript takes two types for each other, the one that demands more is the narrower. */
export function isAsSpecific(a: ValueSet, b: ValueSet): boolean {
  return isSubset(a, b) || (fitsWithin(a, b) && !fitsWithin(b, a));
}
