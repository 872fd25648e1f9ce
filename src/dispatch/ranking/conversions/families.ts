import { compareText, zip } from "../../../util/lists.js";
import { PairMap } from "../../../util/memo.js";
import { describeMethod, describeOutputs } from "../../model/display.js";
import { type Generic, type Method, outputsOf } from "../../model/generic.js";
import { type Counts, rangesMeet } from "../../model/output-counts.js";
import type { Budget } from "../../sets/budget.js";
import { shareValues } from "../../sets/intersection.js";
import { outerSetsMeet } from "../../sets/outer-form.js";
import type { Product } from "../../sets/value-set.js";
import { type Arity, positionsAt, typesAt } from "../arities.js";
import { type Candidate, directCandidate } from "../candidates.js";
import { depthBehind } from "../depth.js";
import { judge } from "../precedence.js";
import {
  type Drawbacks,
  drawbacksOf,
  FIRST_IS_FARTHER,
  FIRST_REFUSES,
  SECOND_REFUSES,
} from "./nearness.js";
import { type ConversionTarget, conversionTargetOf, type PricedCoercion } from "./targets.js";

/**
 * All of one method's candidates at one arity, without listing them: they multiply with each
 * argument. Each argument takes its cheapest coercion independently of the others, and the family
 * with the least total cost wins.
 */
export interface CandidateFamily {
  readonly method: Method;
  readonly targets: readonly ConversionTarget[];
  /** The candidate that converts nothing. */
  readonly direct: Candidate;
  /** The calls that some candidate serves: a set a position, then the output count. */
  readonly calls: Product;
  /** The sets that the dispatcher tests, without the count. */
  readonly tested: Product;
  /** The families that beat it in every call where both cost the same. */
  readonly losesTo: CandidateFamily[];
  /** The families that can cost the same, where the arguments decide which wins, if either. */
  readonly undecided: CandidateFamily[];
  /** The `undecided` families that may beat it. */
  readonly mayLoseTo: CandidateFamily[];
}

/** One for each method that takes calls of this arity, not yet ranked. */
export function familiesAt(generic: Generic, arity: Arity, counts: Counts): CandidateFamily[] {
  return generic.methods.flatMap((method) => {
    const types = typesAt(method, arity);
    if (!types || types.some(({ values }) => values.shapes.length === 0)) return [];
    const targets = types.map((type) => conversionTargetOf(type, method, generic));
    const served = counts.asSet(outputsOf(method));
    const sets = (view: "values" | "tested"): Product =>
      positionsAt(
        targets.map((target) => target[view]),
        arity,
      );
    return {
      method,
      targets,
      direct: directCandidate(method, types, arity, served),
      calls: [...sets("values"), served],
      tested: sets("tested"),
      losesTo: [],
      undecided: [],
      mayLoseTo: [],
    };
  });
}

export function canConvert({ targets }: CandidateFamily): boolean {
  return targets.some(({ conversions }) => conversions.length > 0);
}

/** Relates each pair, and sorts them so that the first of least cost is the one to run. */
export function rankFamilies(
  families: readonly CandidateFamily[],
  generic: Generic,
  budget: Budget,
): CandidateFamily[] {
  families.forEach((a, index) => {
    budget.spend(index >> 4);
    for (const b of families.slice(0, index)) {
      if (!mayMeet(a, b)) continue;
      budget.spend((countCoercions(a) * countCoercions(b)) >> 3);
      if (canCostAlike(a, b)) relate(a, b, generic);
    }
  });
  const depthOf = depthBehind<CandidateFamily>(({ losesTo }) => losesTo);
  const textOf = ({ method }: CandidateFamily): string =>
    `${describeMethod(method)} ${describeOutputs(outputsOf(method))}`;
  return [...families].sort(
    (a, b) =>
      b.method.priority - a.method.priority ||
      depthOf(a) - depthOf(b) ||
      compareText(textOf(a), textOf(b)),
  );
}

type CoercionPair = readonly [PricedCoercion, PricedCoercion];

const knownPairs = new PairMap<ConversionTarget, readonly CoercionPair[]>();

/** The pairs of coercions that one argument can take to two targets. */
function sharedCoercions(a: ConversionTarget, b: ConversionTarget): readonly CoercionPair[] {
  const find = (): CoercionPair[] =>
    a.coercions.flatMap((left) =>
      b.coercions
        .filter((right) => outerSetsMeet(left.source.values, right.source.values))
        .filter((right) => shareValues(left.source.values, right.source.values))
        .map((right) => [left, right] as const),
    );
  return knownPairs.get(a, b) ?? knownPairs.set(a, b, find());
}

function countCoercions({ targets }: CandidateFamily): number {
  return Math.max(0, ...targets.map(({ coercions }) => coercions.length));
}

function mayMeet(a: CandidateFamily, b: CandidateFamily): boolean {
  return (
    rangesMeet(outputsOf(a.method), outputsOf(b.method)) &&
    zip(a.targets, b.targets).every(([left, right]) => outerSetsMeet(left.values, right.values))
  );
}

function canCostAlike(a: CandidateFamily, b: CandidateFamily): boolean {
  const pairs = zip(a.targets, b.targets);
  const gaps = pairs.map((pair) => sharedCoercions(...pair).map(([x, y]) => x.cost - y.cost));
  if (gaps.some(({ length }) => length === 0)) return false;
  const isAlwaysCheaper = (sign: number): boolean =>
    gaps.every((each) => each.every((gap) => gap * sign <= 0)) &&
    gaps.some((each) => each.every((gap) => gap * sign < 0));
  return !isAlwaysCheaper(1) && !isAlwaysCheaper(-1);
}

function relate(a: CandidateFamily, b: CandidateFamily, generic: Generic): void {
  const byMethod = judge(a.direct, b.direct, generic);
  if (byMethod && byMethod.rule !== "same-function") {
    if (byMethod.winner === a.direct) b.losesTo.push(a);
    else a.losesTo.push(b);
    return;
  }
  const [first, second] = [howOftenNearer(a, b, generic), howOftenNearer(b, a, generic)];
  if (first === "always") b.losesTo.push(a);
  else if (second === "always") a.losesTo.push(b);
  else {
    a.undecided.push(b);
    b.undecided.push(a);
    if (first === "sometimes") b.mayLoseTo.push(a);
    if (second === "sometimes") a.mayLoseTo.push(b);
  }
}

/** How often `own` wins by the nearer target when both cost the same. In doubt: "sometimes". */
function howOftenNearer(own: CandidateFamily, other: CandidateFamily, generic: Generic): Frequency {
  const positions = zip(own.targets, other.targets).map((pair) => sharedCoercions(...pair));
  const coercions = positions.flat();
  // Equal costs mean equally many conversions. So if only one family converts some argument, only
  // the other converts another.
  const canCross =
    coercions.some(([a, b]) => a.conversion && !b.conversion) &&
    coercions.some(([a, b]) => b.conversion && !a.conversion);
  const drawbacks = positions.map((pairs) =>
    pairs
      .filter(([a, b]) => canCross || !a.conversion === !b.conversion)
      .map(([a, b]) => drawbacksOf(a, b, generic)),
  );
  const allows = (each: Drawbacks): boolean => (each & (FIRST_IS_FARTHER | FIRST_REFUSES)) === 0;
  const otherRefuses = (each: Drawbacks): boolean => (each & SECOND_REFUSES) !== 0;
  // Two methods alike in every parameter may take the same candidate, where neither is nearer.
  const canBeAlike = drawbacks.every((some) => some.includes(0));
  const all = drawbacks.flat();
  if (!canBeAlike && all.every((each) => allows(each) || otherRefuses(each))) return "always";
  return all.some(otherRefuses) || drawbacks.every((some) => some.some(allows))
    ? "sometimes"
    : "never";
}

type Frequency = "always" | "sometimes" | "never";
