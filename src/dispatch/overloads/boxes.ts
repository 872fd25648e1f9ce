import { groupBy } from "../../util/lists.js";

/** Every combination of some types: for each position, a bit for each type that it takes. */
export type Box = readonly bigint[];

/** Keeps the search within a fraction of a second; there can be exponentially many boxes. */
const MAX_STEPS = 2_000_000;

export function holds(wide: Box, narrow: Box): boolean {
  return narrow.every((bits, position) => (bits & ~(wide[position] as bigint)) === 0n);
}

export function meet(a: Box, b: Box): boolean {
  return a.every((bits, position) => (bits & (b[position] as bigint)) !== 0n);
}

/** The number of combinations. */
export function sizeOf(box: Box): number {
  return box.reduce((size, bits) => size * bits.toString(2).replaceAll("0", "").length, 1);
}

/**
 * The largest boxes that some boxes fill between them, smallest first. Two boxes give a third: what
 * either takes at one of the `joinable` positions, and what both take at the others. Once that finds
 * nothing new, all are found. It gives up past `limit` new ones, with those that it has.
 */
export function largestBoxes(
  given: readonly Box[],
  joinable: readonly number[],
  limit: number,
): { boxes: Box[]; isComplete: boolean } {
  const waiting = joinable.reduce(joinAlong, given).toSorted((a, b) => sizeOf(a) - sizeOf(b));
  const most = waiting.length + 4 * limit;
  let kept: Box[] = [];
  let steps = 0;
  while (waiting.length > 0 && steps < MAX_STEPS && kept.length <= most) {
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
