import { idOf } from "../../util/memo.js";
import type { Budget } from "../sets/budget.js";
import { findUncovered } from "../sets/difference.js";
import type { Example } from "../sets/example.js";
import { intersectRelated } from "../sets/intersection.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import type { ValueSet } from "../sets/value-set.js";

/** Values that some sets cannot tell apart. */
export interface Cell {
  /** The sets that hold them. */
  readonly holders: ReadonlySet<ValueSet>;
  readonly example: Example;
}

/** Cuts the values of some sets into cells, leaving out those with the traits of unrelated types. */
export function cellsOf(sets: readonly ValueSet[], budget: Budget): Cell[] {
  const cells = new Map<string, Cell>();
  const cut = (
    region: ValueSet,
    inside: readonly ValueSet[],
    outside: readonly ValueSet[],
    undecided: readonly ValueSet[],
  ): void => {
    const excluded = outside.map((set) => [set]);
    const [example] = findUncovered([region], excluded, budget) ?? [];
    if (!example) return;
    budget.spend(undecided.length >> 3);
    const [next, ...later] = undecided.filter((set) => outerSetsMeet(region, set));
    if (next) {
      cut(region, inside, [...outside, next], later);
      cut(intersectRelated(region, next), [...inside, next], outside, later);
    } else {
      const key = inside.map(idOf).sort().join();
      if (!cells.has(key)) cells.set(key, { holders: new Set(inside), example });
    }
  };
  for (const set of sets) {
    const others = sets.filter((other) => other !== set);
    cut(set, [set], [], others);
  }
  return [...cells.values()];
}
