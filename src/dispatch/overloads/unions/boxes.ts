import { groupBy } from "../../../util/lists.js";
import { CAPS } from "../caps.js";

/** A Cartesian product of unions, such as `(A | B, C)`: one bit set of types for each argument. */
export type Box = readonly bigint[];

export function holds(wide: Box, narrow: Box): boolean {
  return narrow.every((bits, position) => (bits & ~(wide[position] as bigint)) === 0n);
}

export function meet(a: Box, b: Box): boolean {
  return a.every((bits, position) => (bits & (b[position] as bigint)) !== 0n);
}

export function common(a: Box, b: Box): Box {
  return a.map((bits, position) => bits & (b[position] as bigint));
}

/** The smallest box that holds both. */
export function spanning(a: Box, b: Box): Box {
  return a.map((bits, position) => bits | (b[position] as bigint));
}

/** Sorts boxes into groups that have no type in common at any position. */
export function unrelatedGroups(boxes: readonly Box[]): Box[][] {
  const touch = (a: Box, b: Box): boolean => common(a, b).some((bits) => bits !== 0n);
  const groups = new Map<Box[], Box>();
  let seen: Box | undefined;
  for (const box of boxes) {
    const touched =
      seen && touch(seen, box) ? [...groups].filter(([, span]) => touch(span, box)) : [];
    const [group = [], ...others] = touched.map(([members]) => members);
    for (const other of others) groups.delete(other);
    group.push(...others.flat(), box);
    groups.set(group, touched.map(([, span]) => span).reduce(spanning, box));
    seen = spanning(seen ?? box, box);
  }
  return [...groups.keys()];
}

/** The number of combinations. */
export function sizeOf(box: Box): number {
  return box.reduce((size, bits) => size * bits.toString(2).replaceAll("0", "").length, 1);
}

/**
 * The maximal boxes inside a union of boxes, smallest first. These are the prime implicants, found
 * by iterated consensus: two boxes give a third, with their union at one `joinable` position and
 * their intersection at the others. Past a cap it stops with those that it has.
 */
export function largestBoxes(
  given: readonly Box[],
  joinable: readonly number[],
): { boxes: Box[]; isComplete: boolean } {
  const waiting = joinable.reduce(joinAlong, given).toSorted((a, b) => sizeOf(a) - sizeOf(b));
  const most = waiting.length + 4 * CAPS.unionForms;
  let kept: Box[] = [];
  let steps = 0;
  while (waiting.length > 0 && steps < CAPS.unionSearchSteps && kept.length <= most) {
    const box = waiting.pop() as Box;
    steps += 1 + kept.length * (1 + joinable.length);
    if (kept.some((other) => holds(other, box))) continue;
    kept = kept.filter((other) => !holds(box, other));
    for (const other of kept) {
      for (const position of joinable) {
        const joined = join(box, other, position);
        const isNew = !joined.includes(0n) && !holds(box, joined) && !holds(other, joined);
        if (isNew) waiting.push(joined);
      }
    }
    kept.push(box);
  }
  return { boxes: kept.sort((a, b) => sizeOf(a) - sizeOf(b)), isComplete: waiting.length === 0 };
}

function join(a: Box, b: Box, joined: number): Box {
  return a.map((bits, position) =>
    position === joined ? bits | (b[position] as bigint) : bits & (b[position] as bigint),
  );
}

/** Joins the boxes that differ at one position only, which is all that a full table needs. */
export function joinAlong(boxes: readonly Box[], position: number): Box[] {
  return [...groupBy(boxes, (box) => box.with(position, 0n).join()).values()].map((alike) =>
    alike.reduce((a, b) => join(a, b, position)),
  );
}
