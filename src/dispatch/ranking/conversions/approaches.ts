import { compareText, zip } from "../../../util/lists.js";
import { PairMap } from "../../../util/memo.js";
import { describeMethod, describeOutputs } from "../../model/display.js";
import { type Generic, type Method, outputsOf } from "../../model/generic.js";
import { type Counts, rangesMeet } from "../../model/output-counts.js";
import type { Budget } from "../../sets/budget.js";
import { shareValues } from "../../sets/intersection.js";
import { outerSetsMeet } from "../../sets/outer-form.js";
import type { Product } from "../../sets/value-set.js";
import { type Arity, type Candidate, candidateOf, positionsAt, typesAt } from "../candidates.js";
import { depthBehind } from "../depth.js";
import { judge } from "../precedence.js";
import {
  FIRST_IS_FARTHER,
  FIRST_REFUSES,
  type Objections,
  objectionsTo,
  SECOND_REFUSES,
} from "./nearness.js";
import { type Target, targetOf, type Way } from "./targets.js";

/**
 * All the routes to one method for calls of one arity, without listing them: each argument takes
 * its best way to its target, whatever the others do. The approach of least summed cost wins.
 */
export interface Approach {
  readonly method: Method;
  readonly targets: readonly Target[];
  /** The route that converts nothing. */
  readonly direct: Candidate;
  /** The calls that some route serves: a set a position, then the output count. */
  readonly calls: Product;
  /** The sets that the dispatcher tests, without the count. */
  readonly tested: Product;
  /** Those that win over it in every call where they cost the same. */
  readonly losesTo: Approach[];
  /** Those that can cost the same, where it depends on the arguments which wins, if either. */
  readonly undecided: Approach[];
  /** Those of the undecided that may win over it. */
  readonly mayLoseTo: Approach[];
}

/** One for each method that takes calls of this arity, not yet ranked. */
export function approachesAt(generic: Generic, arity: Arity, counts: Counts): Approach[] {
  return generic.methods.flatMap((method) => {
    const types = typesAt(method, arity);
    if (!types || types.some(({ values }) => values.shapes.length === 0)) return [];
    const targets = types.map((type) => targetOf(type, method, generic));
    const served = counts.asSet(outputsOf(method));
    const sets = (view: "values" | "tested"): Product =>
      positionsAt(
        targets.map((target) => target[view]),
        arity,
      );
    return {
      method,
      targets,
      direct: candidateOf(method, types, arity, served),
      calls: [...sets("values"), served],
      tested: sets("tested"),
      losesTo: [],
      undecided: [],
      mayLoseTo: [],
    };
  });
}

export function canConvert({ targets }: Approach): boolean {
  return targets.some(({ conversions }) => conversions.length > 0);
}

/** Relates each pair, and sorts them so that the first of least cost is the one to run. */
export function rankApproaches(
  approaches: readonly Approach[],
  generic: Generic,
  budget: Budget,
): Approach[] {
  approaches.forEach((a, index) => {
    budget.spend(index >> 4);
    for (const b of approaches.slice(0, index)) {
      if (!mayMeet(a, b)) continue;
      budget.spend((countWays(a) * countWays(b)) >> 3);
      if (canCostAlike(a, b)) relate(a, b, generic);
    }
  });
  const depthOf = depthBehind<Approach>(({ losesTo }) => losesTo);
  const textOf = ({ method }: Approach): string =>
    `${describeMethod(method)} ${describeOutputs(outputsOf(method))}`;
  return [...approaches].sort(
    (a, b) =>
      b.method.priority - a.method.priority ||
      depthOf(a) - depthOf(b) ||
      compareText(textOf(a), textOf(b)),
  );
}

type WayPair = readonly [Way, Way];

const knownPairs = new PairMap<Target, readonly WayPair[]>();

/** The pairs of ways that one argument can take to two targets. */
function sharedWays(a: Target, b: Target): readonly WayPair[] {
  const find = (): WayPair[] =>
    a.ways.flatMap((left) =>
      b.ways
        .filter((right) => outerSetsMeet(left.source.values, right.source.values))
        .filter((right) => shareValues(left.source.values, right.source.values))
        .map((right) => [left, right] as const),
    );
  return knownPairs.get(a, b) ?? knownPairs.set(a, b, find());
}

function countWays({ targets }: Approach): number {
  return Math.max(0, ...targets.map(({ ways }) => ways.length));
}

function mayMeet(a: Approach, b: Approach): boolean {
  return (
    rangesMeet(outputsOf(a.method), outputsOf(b.method)) &&
    zip(a.targets, b.targets).every(([left, right]) => outerSetsMeet(left.values, right.values))
  );
}

function canCostAlike(a: Approach, b: Approach): boolean {
  const pairs = zip(a.targets, b.targets);
  const gaps = pairs.map((pair) => sharedWays(...pair).map(([x, y]) => x.cost - y.cost));
  if (gaps.some(({ length }) => length === 0)) return false;
  const isAlwaysCheaper = (sign: number): boolean =>
    gaps.every((each) => each.every((gap) => gap * sign <= 0)) &&
    gaps.some((each) => each.every((gap) => gap * sign < 0));
  return !isAlwaysCheaper(1) && !isAlwaysCheaper(-1);
}

function relate(a: Approach, b: Approach, generic: Generic): void {
  const byMethod = judge(a.direct, b.direct, generic);
  if (byMethod && byMethod.rule !== "same-function") {
    if (byMethod.winner === a.direct) b.losesTo.push(a);
    else a.losesTo.push(b);
    return;
  }
  const [first, second] = [prospectsOf(a, b, generic), prospectsOf(b, a, generic)];
  if (first === "always") b.losesTo.push(a);
  else if (second === "always") a.losesTo.push(b);
  else {
    a.undecided.push(b);
    b.undecided.push(a);
    if (first === "sometimes") b.mayLoseTo.push(a);
    if (second === "sometimes") a.mayLoseTo.push(b);
  }
}

/** Whether one approach is the nearer in calls where both cost the same. It errs to "sometimes". */
function prospectsOf(own: Approach, other: Approach, generic: Generic): Prospects {
  const positions = zip(own.targets, other.targets).map((pair) => sharedWays(...pair));
  const ways = positions.flat();
  // Equal costs mean equal counts, so one converts alone at some position only if the other does.
  const canCross =
    ways.some(([a, b]) => a.conversion && !b.conversion) &&
    ways.some(([a, b]) => b.conversion && !a.conversion);
  const objections = positions.map((pairs) =>
    pairs
      .filter(([a, b]) => canCross || !a.conversion === !b.conversion)
      .map(([a, b]) => objectionsTo(a, b, generic)),
  );
  const allows = (each: Objections): boolean => (each & (FIRST_IS_FARTHER | FIRST_REFUSES)) === 0;
  const otherRefuses = (each: Objections): boolean => (each & SECOND_REFUSES) !== 0;
  // Two methods alike in every parameter may take the same route, where neither is nearer.
  const canBeAlike = objections.every((some) => some.includes(0));
  const all = objections.flat();
  if (!canBeAlike && all.every((each) => allows(each) || otherRefuses(each))) return "always";
  return all.some(otherRefuses) || objections.every((some) => some.some(allows))
    ? "sometimes"
    : "never";
}

type Prospects = "always" | "sometimes" | "never";
