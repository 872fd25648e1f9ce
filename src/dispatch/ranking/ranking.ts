import { compareText } from "../../util/lists.js";
import { describeOutputs, describeParameters } from "../model/display.js";
import { type Generic, outputsOf } from "../model/generic.js";
import { type Counts, rangesMeet } from "../model/output-counts.js";
import { Budget } from "../sets/budget.js";
import { findUncovered, type Product } from "../sets/difference.js";
import { shareValues } from "../sets/intersection.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { tagsOf, type ValueSet } from "../sets/value-set.js";
import { type Arity, type Candidate, candidatesAt, isConverted, unlistedAt } from "./candidates.js";
import { compareStanding, judge } from "./precedence.js";

/** A candidate among the others of its arity. */
export interface Row extends Candidate {
  /** Rows whose outer tests some call could pass along with this one's. */
  readonly neighbours: Row[];
  /** Rows that share a call with this one, by who takes it. */
  readonly losesTo: Row[];
  readonly winsOver: Row[];
  readonly tiesWith: Row[];
  /** Its place in the order; no row loses to a later one. */
  position: number;
  /** False if rows ahead of it take all its calls. */
  isReachable: boolean;
}

/** The order in which calls of one arity try their candidates. The first match wins, or ties. */
export interface Ranking {
  readonly arity: Arity;
  readonly rows: readonly Row[];
  /** The calls that a search at run time may find conversions for, once no row has matched. */
  readonly unlisted: readonly Product[];
  /** Shared by all the searches that one generic needs. */
  readonly budget: Budget;
}

export function rank(generic: Generic, arity: Arity, counts: Counts, budget: Budget): Ranking {
  const rows = candidatesAt(generic, arity, counts, budget).map((candidate): Row => ({
    ...candidate,
    neighbours: [],
    losesTo: [],
    winsOver: [],
    tiesWith: [],
    position: 0,
    isReachable: true,
  }));
  const kept: Row[] = [];
  // Most converted rows are shadowed; dropping them as they come keeps the pairing small.
  for (const row of rows.sort(byStanding)) {
    budget.spend(kept.length >> 4);
    const neighbours = kept.filter((other) => areNeighbours(row, other));
    if (isConverted(row) && isShadowed(row, neighbours, budget)) continue;
    budget.spend(10 * neighbours.length);
    for (const other of neighbours) relate(row, other);
    kept.push(row);
  }
  const ordered = inDispatchOrder(kept);
  ordered.forEach((row, position) => (row.position = position));
  for (const row of ordered) {
    row.isReachable = findUncovered(row.calls, callsTakenBy(row.losesTo), budget) !== undefined;
  }
  return { arity, rows: ordered, unlisted: unlistedAt(generic, arity), budget };
}

/** A `@next` method takes no call away from those behind it. */
export function callsTakenBy(rows: readonly Candidate[]): Candidate["calls"][] {
  return rows.filter(({ method }) => !method.next).map(({ calls }) => calls);
}

/** The rows that a call must not match for this one, matched first, to run. */
export function rivalsOf(row: Row): Row[] {
  return [...row.tiesWith, ...row.losesTo]
    .filter((other) => other.position > row.position)
    .sort(byPosition);
}

export function byPosition(a: Row, b: Row): number {
  return a.position - b.position;
}

function byStanding(a: Row, b: Row): number {
  const verdict = compareStanding(a, b);
  return verdict ? (verdict.winner === a ? -1 : 1) : 0;
}

function areNeighbours(a: Row, b: Row): boolean {
  for (let position = 0; position < a.tested.length; position++) {
    if (!outerSetsMeet(a.tested[position] as ValueSet, b.tested[position] as ValueSet))
      return false;
  }
  return rangesMeet(outputsOf(a.method), outputsOf(b.method));
}

function isShadowed(row: Row, neighbours: readonly Row[], budget: Budget): boolean {
  const ahead = neighbours.filter((other) => byStanding(other, row) < 0);
  const own = ahead.filter(({ method }) => method === row.method).map(({ calls }) => calls);
  return !findUncovered(row.calls, [...callsTakenBy(ahead), ...own], budget);
}

function relate(a: Row, b: Row): void {
  a.neighbours.push(b);
  b.neighbours.push(a);
  const shareCalls = a.calls.every((set, position) =>
    shareValues(set, b.calls[position] as ValueSet),
  );
  if (!shareCalls) return;
  const winner = judge(a, b)?.winner;
  if (winner) {
    const [first, second] = winner === a ? [a, b] : [b, a];
    first.winsOver.push(second);
    second.losesTo.push(first);
  } else {
    a.tiesWith.push(b);
    b.tiesWith.push(a);
  }
}

/** Source order must not show, so rows that no rule orders go by their kind of test and text. */
function inDispatchOrder(rows: readonly Row[]): Row[] {
  const depthOf = depthBehind<Row>((row) => row.losesTo);
  const keyed = rows.map((row) => ({
    row,
    depth: depthOf(row),
    text: [
      row.tested.map(familyOf).join(""),
      describeParameters(row.method),
      describeOutputs(outputsOf(row.method)),
      row.method.name,
      ...row.conversions.map((conversion) => conversion?.name),
    ].join(" "),
  }));
  keyed.sort(
    (a, b) => byStanding(a.row, b.row) || a.depth - b.depth || compareText(a.text, b.text),
  );
  return keyed.map(({ row }) => row);
}

/** The length of the longest chain of predecessors. A cycle is cut where it is met. */
export function depthBehind<T>(predecessors: (item: T) => readonly T[]): (item: T) => number {
  const depths = new Map<T, number>();
  const depthOf = (item: T): number => {
    let depth = depths.get(item);
    if (depth !== undefined) return depth;
    depths.set(item, (depth = 0));
    for (const other of predecessors(item)) depth = Math.max(depth, depthOf(other) + 1);
    depths.set(item, depth);
    return depth;
  };
  return depthOf;
}

/** Keeps like tests together, cheap ones first, so that they can share one branch. */
function familyOf({ shapes: [shape] }: ValueSet): number {
  if (!shape || shape.guards) return 0;
  if (shape.literal) return 1;
  if (shape.class) return 4;
  if (!shape.properties) return 2;
  return tagsOf(shape).length > 0 ? 3 : 5;
}
