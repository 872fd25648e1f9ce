import { zip } from "../../../util/lists.js";
import { idOf, memoize } from "../../../util/memo.js";
import { type Method, type OutputRange, outputsOf } from "../../model/generic.js";
import { rangesMeet } from "../../model/output-counts.js";
import type { Budget } from "../../sets/budget.js";
import { findUncovered, isSubset } from "../../sets/difference.js";
import { intersect } from "../../sets/intersection.js";
import { outerSetsMeet } from "../../sets/outer-form.js";
import { alone, type Shape, type ValueSet } from "../../sets/value-set.js";
import { positionsAt } from "../candidates.js";
import { callsTakenBy, type Ranking } from "../ranking.js";
import type { Approach } from "./approaches.js";
import { isRefusal } from "./nearness.js";
import type { Target, Way } from "./targets.js";

/**
 * The methods that may run through the conversions of a ranking's approaches, for arguments in
 * these sets. It leaves out none that can, and may keep one that only several others beat together.
 */
export function reachedByConversion(
  ranking: Ranking,
  sets: readonly ValueSet[],
  counts: OutputRange,
): Method[] {
  const { approaches, arity, rows } = ranking;
  if (approaches.length === 0) return [];
  const askers = sets.map((set) => askerFor(ranking, set));
  const applicable = approaches.filter(
    ({ method, targets }) =>
      rangesMeet(outputsOf(method), counts) &&
      askers.every((asker, position) => asker.meets((targets[position] as Target).values)),
  );

  const beats = (other: Approach, own: Approach): boolean => {
    const [wanted, served] = [outputsOf(own.method), outputsOf(other.method)];
    if (other === own || other.method.next) return false;
    if (served.min > Math.max(wanted.min, counts.min)) return false;
    if (served.max < Math.min(wanted.max, counts.max)) return false;
    const excess = askers.reduce((sum, asker, at) => {
      const worst = asker.worstExcess(other.targets[at] as Target, own.targets[at] as Target);
      return sum + (at === arity.rest?.named && worst > 0 ? Infinity : worst);
    }, 0);
    return excess < 0 || (excess === 0 && own.losesTo.includes(other));
  };
  const calls = [...positionsAt(sets, arity), ranking.counts.asSet(counts)];
  // A rest array is one position of a call, which no asker speaks for.
  const named = askers.slice(0, arity.rest?.named);
  const direct = callsTakenBy(rows).filter((taken) =>
    named.every((asker, position) => asker.meets(taken[position] as ValueSet)),
  );
  const sharedWith = (own: Approach): ValueSet[] =>
    zip(calls, own.calls).map(
      ([set, taken], at) => named[at]?.among(taken) ?? intersect(set, taken),
    );
  const canRun = (own: Approach): boolean =>
    zip(askers, own.targets).every(([asker, target]) => asker.reaches(target)) &&
    zip(askers, own.targets).some(([asker, { type }]) => !asker.isWithin(type.values)) &&
    !applicable.some((other) => beats(other, own)) &&
    findUncovered(sharedWith(own), direct) !== undefined;
  ranking.budget.spend((applicable.length ** 2 * sets.length) >> 4);
  return applicable.filter(canRun).map(({ method }) => method);
}

/** Whether some call of a fixed arity may run a method through conversions that no row lists. */
export function isConvertedTo(ranking: Ranking, method: Method): boolean {
  const { targets = [] } = ranking.approaches.find((each) => each.method === method) ?? {};
  if (ranking.arity.rest) return false;
  // Asking about one conversion at a time lets a different method win in each case.
  return targets.some(({ conversions }, position) =>
    conversions.some(({ from }) => {
      const sets = targets.map(({ values }) => values).with(position, from.values);
      return reachedByConversion(ranking, sets, outputsOf(method)).includes(method);
    }),
  );
}

/** What is asked about the values that one argument may have. */
interface Asker {
  /** Whether some value gets to a target. */
  readonly reaches: (target: Target) => boolean;
  /** The most that one target can cost above another, among the values that get to the latter. */
  readonly worstExcess: (target: Target, over: Target) => number;
}

/** The same, and how those values stand to another set. */
interface SetAsker extends Asker {
  readonly meets: (other: ValueSet) => boolean;
  readonly isWithin: (other: ValueSet) => boolean;
  readonly among: (other: ValueSet) => ValueSet;
}

const knownAskers = memoize<Ranking, Map<string, SetAsker>>(() => new Map());

/** Overloads ask about the same few unions again and again, each time as a new set. */
function askerFor(ranking: Ranking, set: ValueSet): SetAsker {
  const key = set.shapes.map(idOf).join();
  let asker = knownAskers(ranking).get(key);
  if (!asker) knownAskers(ranking).set(key, (asker = createAsker(set, ranking.budget)));
  return asker;
}

/** A tower has many unions of few shapes, so the work is done once for each shape. */
function createAsker(set: ValueSet, budget: Budget): SetAsker {
  const parts = set.shapes.map(askerForShape);
  const reaching = memoize((target: Target) => parts.filter(({ reaches }) => reaches(target)));
  const excessOver = memoize((over: Target) =>
    memoize((target: Target) => {
      budget.spend(2 * reaching(over).length);
      return Math.max(...reaching(over).map(({ worstExcess }) => worstExcess(target, over)));
    }),
  );
  return {
    meets: memoize((other) => outerSetsMeet(set, other)),
    isWithin: memoize((other) => isSubset(set, other)),
    among: memoize((other) => intersect(set, other)),
    reaches: (target) => reaching(target).length > 0,
    worstExcess: (target, over) => excessOver(over)(target),
  };
}

const askerForShape = memoize((shape: Shape): Asker => {
  const set = alone(shape);
  const openWays = memoize(({ ways }: Target) =>
    ways.filter(({ source }) => outerSetsMeet(set, source.values)),
  );
  /** Whether the values that take this way to the target are all among some others too. */
  const isWithin = (way: Way, target: Target, others: readonly Way[]): boolean => {
    const better = openWays(target).filter(({ cost }) => cost < way.cost);
    const excluded = [...better, ...others].map(({ source }) => [source.values]);
    return !findUncovered([intersect(set, way.source.values)], excluded);
  };
  // The ways that are the best for some value, less refusals, which never get to the method.
  const waysTo = memoize((target: Target) =>
    openWays(target).filter((way) => !isRefusal(way.conversion) && !isWithin(way, target, [])),
  );
  const excessOver = memoize((over: Target) =>
    memoize((target: Target): number => {
      const near = openWays(target);
      const excesses = waysTo(over).map((way) => {
        const dearest = near.find((_, index) => isWithin(way, over, near.slice(0, index + 1)));
        return (dearest?.cost ?? Infinity) - way.cost;
      });
      return Math.max(...excesses);
    }),
  );
  return {
    reaches: (target) => waysTo(target).length > 0,
    worstExcess: (target, over) => excessOver(over)(target),
  };
});
