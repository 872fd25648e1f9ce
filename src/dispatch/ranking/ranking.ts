import { combinations, compareText, zip } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { describeOutputs, describeParameters } from "../model/display.js";
import { type Generic, outputsOf } from "../model/generic.js";
import { type Counts, rangesMeet } from "../model/output-counts.js";
import { Budget } from "../sets/budget.js";
import { findUncovered, isSubset } from "../sets/difference.js";
import { intersectRelated, shareValues } from "../sets/intersection.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { isMoreOpen, type Product, tagsOf, type ValueSet } from "../sets/value-set.js";
import { type Arity, type Candidate, isConverted, refuses, routeOf } from "./candidates.js";
import {
  type Approach,
  approachesAt,
  canConvert,
  rankApproaches,
} from "./conversions/approaches.js";
import type { Way } from "./conversions/targets.js";
import { depthBehind } from "./depth.js";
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
  readonly generic: Generic;
  readonly arity: Arity;
  readonly counts: Counts;
  readonly rows: readonly Row[];
  /** Where the routes through conversions are not listed as rows, these stand for them. */
  readonly approaches: readonly Approach[];
  /** Shared by all the searches that one generic needs. */
  readonly budget: Budget;
}

export function rank(generic: Generic, arity: Arity, counts: Counts, budget: Budget): Ranking {
  const all = approachesAt(generic, arity, counts);
  const common = { generic, arity, counts, budget };
  const routes = arity.rest ? undefined : listRoutes(all, generic, () => true);
  const listed = routes && rankRows(routes, generic, budget);
  if (listed && !listed.some(hasBrokenChain)) return { ...common, rows: listed, approaches: [] };
  const direct = all.map((approach) => approach.direct);
  return {
    ...common,
    rows: rankRows(direct, generic, budget),
    approaches: rankApproaches(all.filter(canConvert), generic, budget),
  };
}

/** Remembered, since a grid asks for each of its cells. */
const allApproaches = memoize(({ generic, arity, counts }: Ranking) =>
  approachesAt(generic, arity, counts),
);

/** The routes for arguments in some sets, as rows; `undefined` if even those are too many. */
export function rankFor(whole: Ranking, sets: Product): Ranking | undefined {
  const { generic, counts } = whole;
  const arity = { length: sets.length, rest: undefined };
  const isOpen = ({ conversion, parameter, source }: Way, position: number): boolean => {
    const set = sets[position] as ValueSet;
    if (conversion && isSubset(set, parameter)) return false;
    return intersectRelated(set, source.values).shapes.length > 0;
  };
  const all = whole.arity.rest ? approachesAt(generic, arity, counts) : allApproaches(whole);
  const routes = listRoutes(all, generic, isOpen);
  const budget = new Budget();
  const rows = routes && rankRows(routes, generic, budget);
  return rows && { generic, arity, counts, rows, approaches: [], budget };
}

/**
 * Listed routes give the fastest code, but they multiply with each argument. So they are listed
 * only while their number is in proportion to that of the methods and conversions.
 */
function listRoutes(
  approaches: readonly Approach[],
  { methods, conversions }: Generic,
  isOpen: (way: Way, position: number) => boolean,
): Candidate[] | undefined {
  const choices = approaches.map(({ targets }) =>
    targets.map(({ ways }, position) =>
      ways.filter((way) => isOpen(way, position)).map(({ conversion }) => conversion),
    ),
  );
  const counts = choices.map((lists) => lists.reduce((count, { length }) => count * length, 1));
  const most = 32 + 8 * (methods.length + conversions.length);
  if (counts.reduce((sum, count) => sum + count, 0) > most) return undefined;
  return zip(approaches, choices).flatMap(([{ direct }, lists], index) =>
    counts[index] === 0 ? [] : combinations(lists).map((chosen) => routeOf(direct, chosen)),
  );
}

/**
 * Whether a row beats one that beats another, and does not beat that other itself, as can happen
 * by the nearer target. Trying rows in order would then take that other for a rival.
 */
function hasBrokenChain(row: Row): boolean {
  if (!isConverted(row)) return false;
  const unbeaten = [...row.tiesWith, ...row.losesTo];
  return unbeaten.some((other) => other.losesTo.some((between) => row.winsOver.includes(between)));
}

function rankRows(candidates: readonly Candidate[], generic: Generic, budget: Budget): Row[] {
  budget.spend(100 * candidates.length);
  const rows = candidates.map((candidate): Row => ({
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
    for (const other of neighbours) relate(row, other, generic);
    kept.push(row);
  }
  const ordered = inDispatchOrder(kept);
  ordered.forEach((row, position) => (row.position = position));
  for (const row of ordered) {
    // A kind that another package adds gets past the rows that list today's kinds.
    const ahead = row.losesTo.filter((other) =>
      zip(row.calls, other.calls).every((pair) => !isMoreOpen(...pair)),
    );
    row.isReachable = findUncovered(row.calls, callsTakenBy(ahead), budget) !== undefined;
  }
  return ordered;
}

/** The calls that end in a method, directly or through conversions. */
export function servedCalls({ rows, approaches }: Ranking): Product[] {
  return callsTakenBy([...rows, ...approaches]);
}

/** A `@next` method takes no call away from those behind it. */
export function callsTakenBy(rows: readonly (Candidate | Approach)[]): Product[] {
  return rows.filter(({ method }) => !method.next).map(({ calls }) => calls);
}

/** The later rows that this one does not beat. A call that matches one of them too is a tie. */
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

function relate(a: Row, b: Row, generic: Generic): void {
  a.neighbours.push(b);
  b.neighbours.push(a);
  const shareCalls = a.calls.every((set, position) =>
    shareValues(set, b.calls[position] as ValueSet),
  );
  if (!shareCalls) return;
  const winner = judge(a, b, generic)?.winner;
  if (winner) {
    const [first, second] = winner === a ? [a, b] : [b, a];
    first.winsOver.push(second);
    second.losesTo.push(first);
  } else if (!refuses(a)) {
    // Two that both refuse are no tie: the call throws either way.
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

/** Keeps like tests together, cheap ones first, so that they can share one branch. */
function familyOf({ shapes: [shape] }: ValueSet): number {
  if (!shape || shape.guards) return 0;
  if (shape.literal) return 1;
  if (shape.class) return 4;
  if (!shape.properties) return 2;
  return tagsOf(shape).length > 0 ? 3 : 5;
}
