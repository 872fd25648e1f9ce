import { setsInside } from "./sequence.js";
import type { Shape, ValueSet } from "./value-set.js";

/** A search that has met this many sets stops, and presumes that the shape is there. */
const MOST_SETS_SEARCHED = 20_000;

/** Makes a test of whether a set has a shape of some sort, at any depth. */
export function atAnyDepth(isWanted: (shape: Shape) => unknown): (set: ValueSet) => boolean {
  const known = new WeakMap<ValueSet, boolean>();
  return (root) => {
    const seen = new Set([root]);
    for (const set of seen) {
      const result = known.get(set);
      if (result === false) continue;
      if (result ?? (set.shapes.some(isWanted) || seen.size > MOST_SETS_SEARCHED)) {
        known.set(root, true);
        return true;
      }
      for (const inner of set.shapes.flatMap(setsInside)) seen.add(inner);
    }
    for (const set of seen) known.set(set, false);
    return false;
  };
}

export const mentionsClass: (set: ValueSet) => boolean = atAnyDepth((shape) => shape.class);

export const mentionsGuard: (set: ValueSet) => boolean = atAnyDepth((shape) => shape.guards);
