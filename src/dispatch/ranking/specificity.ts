import { isSubset, passesFor, ranksWithin } from "../sets/difference.js";
import { mentionsClass } from "../sets/reach.js";
import { areUnrelatedObjects } from "../sets/traits.js";
import type { Product, ValueSet } from "../sets/value-set.js";

type Order = "narrower" | "wider" | "equal" | "unrelated";

export function compareProducts(a: Product, b: Product): Order {
  if (a.some((set, position) => areUnrelatedObjects(set, b[position] as ValueSet)))
    return "unrelated";
  const narrower = a.every((set, position) => isAsSpecific(set, b[position] as ValueSet));
  const wider = b.every((set, position) => isAsSpecific(set, a[position] as ValueSet));
  if (narrower) return wider ? "equal" : "narrower";
  return wider ? "wider" : "unrelated";
}

/**
 * Where TypeScript takes two types for each other, the one that demands more is the narrower.
 * Where the sets are unrelated, as those of `Readonly<Dog>` and `Pet` are, the compiler decides.
 */
export function isAsSpecific(a: ValueSet, b: ValueSet): boolean {
  if (isSubset(a, b)) return true;
  if (ranksWithin(a, b)) return !ranksWithin(b, a);
  return mentionsClass(b) && !ranksWithin(b, a) && passesFor(a, b) && !passesFor(b, a);
}
