import { idOf } from "../../../util/memo.js";
import type { Budget } from "../../sets/budget.js";
import { findUncovered } from "../../sets/difference.js";
import type { Example } from "../../sets/example.js";
import { intersectRelated } from "../../sets/intersection.js";
import { outerSetsMeet } from "../../sets/outer-form.js";
import type { ValueSet } from "../../sets/value-set.js";

/** One region of the Venn diagram of some sets: values that lie in exactly the same ones. */
export interface Region {
  /** The sets that hold them. */
  readonly holders: ReadonlySet<ValueSet>;
  readonly example: Example;
}

/** Partition refinement. Regions whose values need two unrelated types at once are left out. */
export function regionsOf(sets: readonly ValueSet[], budget: Budget): Region[] {
  const regions = new Map<string, Region>();
  const cut = (
    within: ValueSet,
    inside: readonly ValueSet[],
    outside: readonly ValueSet[],
    undecided: readonly ValueSet[],
  ): void => {
    const excluded = outside.map((set) => [set]);
    const [example] = findUncovered([within], excluded, budget) ?? [];
    if (!example) return;
    budget.spend(undecided.length >> 3);
    const [next, ...later] = undecided.filter((set) => outerSetsMeet(within, set));
    if (next) {
      cut(within, inside, [...outside, next], later);
      cut(intersectRelated(within, next), [...inside, next], outside, later);
    } else {
      const key = inside.map(idOf).sort().join();
      if (!regions.has(key)) regions.set(key, { holders: new Set(inside), example });
    }
  };
  for (const set of sets) {
    const others = sets.filter((other) => other !== set);
    cut(set, [set], [], others);
  }
  return [...regions.values()];
}
