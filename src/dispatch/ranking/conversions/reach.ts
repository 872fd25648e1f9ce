import { zip } from "../../../util/lists.js";
import { cached, idOf, memoize } from "../../../util/memo.js";
import { type Method, type OutputRange, outputsOf } from "../../model/generic.js";
import { rangesMeet } from "../../model/output-counts.js";
import type { Budget } from "../../sets/budget.js";
import { findUncovered, isSubset } from "../../sets/difference.js";
import { intersect } from "../../sets/intersection.js";
import { outerSetsMeet } from "../../sets/outer-form.js";
import { alone, type Shape, type ValueSet } from "../../sets/value-set.js";
import { positionsAt } from "../arities.js";
import { callsTakenBy, type Ranking } from "../ranking.js";
import type { CandidateFamily } from "./families.js";
import { isRefusal } from "./nearness.js";
import type { ConversionTarget, PricedCoercion } from "./targets.js";

/**
 * The methods that may run through unlisted conversions for arguments in these sets. This is an
 * over-approximation: it may keep a method that only several others beat together.
 */
export function reachedByConversion(
  ranking: Ranking,
  sets: readonly ValueSet[],
  counts: OutputRange,
): Method[] {
  const { families, arity, candidates } = ranking;
  if (families.length === 0) return [];
  const args = sets.map((set) => queriesFor(ranking, set));
  const applicable = families.filter(
    ({ method, targets }) =>
      rangesMeet(outputsOf(method), counts) &&
      args.every((argument, position) =>
        argument.meets((targets[position] as ConversionTarget).values),
      ),
  );

  const beats = (other: CandidateFamily, own: CandidateFamily): boolean => {
    const [wanted, served] = [outputsOf(own.method), outputsOf(other.method)];
    if (other === own || other.method.next) return false;
    if (served.min > Math.max(wanted.min, counts.min)) return false;
    if (served.max < Math.min(wanted.max, counts.max)) return false;
    const excess = args.reduce((sum, argument, at) => {
      const worst = argument.worstExcess(
        other.targets[at] as ConversionTarget,
        own.targets[at] as ConversionTarget,
      );
      return sum + (at === arity.rest?.named && worst > 0 ? Infinity : worst);
    }, 0);
    return excess < 0 || (excess === 0 && own.losesTo.includes(other));
  };
  const calls = [...positionsAt(sets, arity), ranking.counts.asSet(counts)];
  // The rest arguments are one position of a call, so the queries by argument do not apply to it.
  const named = args.slice(0, arity.rest?.named);
  const direct = callsTakenBy(candidates).filter((taken) =>
    named.every((argument, position) => argument.meets(taken[position] as ValueSet)),
  );
  const sharedWith = (own: CandidateFamily): ValueSet[] =>
    zip(calls, own.calls).map(
      ([set, taken], at) => named[at]?.among(taken) ?? intersect(set, taken),
    );
  const canRun = (own: CandidateFamily): boolean =>
    zip(args, own.targets).every(([argument, target]) => argument.reaches(target)) &&
    zip(args, own.targets).some(([argument, { type }]) => !argument.isWithin(type.values)) &&
    !applicable.some((other) => beats(other, own)) &&
    findUncovered(sharedWith(own), direct) !== undefined;
  ranking.budget.spend((applicable.length ** 2 * sets.length) >> 4);
  return applicable.filter(canRun).map(({ method }) => method);
}

/** Whether some call of a fixed arity may run a method through conversions that no candidate lists. */
export function isConvertedTo(ranking: Ranking, method: Method): boolean {
  const { targets = [] } = ranking.families.find((each) => each.method === method) ?? {};
  if (ranking.arity.rest) return false;
  // Asking about one conversion at a time lets a different method win in each case.
  return targets.some(({ conversions }, position) =>
    conversions.some(({ from }) => {
      const sets = targets.map(({ values }) => values).with(position, from.values);
      return reachedByConversion(ranking, sets, outputsOf(method)).includes(method);
    }),
  );
}

/** Memoized questions about what it costs to coerce the values of one argument. */
interface CostQueries {
  /** Whether some value gets to a target. */
  readonly reaches: (target: ConversionTarget) => boolean;
  /** The most that one target can cost above another, among the values that get to the latter. */
  readonly worstExcess: (target: ConversionTarget, over: ConversionTarget) => number;
}

/** The cost questions, and set operations on the same values. */
interface ArgumentQueries extends CostQueries {
  readonly meets: (other: ValueSet) => boolean;
  readonly isWithin: (other: ValueSet) => boolean;
  readonly among: (other: ValueSet) => ValueSet;
}

const knownQueries = memoize<Ranking, Map<string, ArgumentQueries>>(() => new Map());

/** Overloads ask about the same few unions again and again, each time as a new set. */
function queriesFor(ranking: Ranking, set: ValueSet): ArgumentQueries {
  const key = set.shapes.map(idOf).join();
  return cached(knownQueries(ranking), key, () => createQueries(set, ranking.budget));
}

/** A numeric tower has many unions of a few shapes, so the answers are memoized by shape. */
function createQueries(set: ValueSet, budget: Budget): ArgumentQueries {
  const parts = set.shapes.map(queriesForShape);
  const reaching = memoize((target: ConversionTarget) =>
    parts.filter(({ reaches }) => reaches(target)),
  );
  const excessOver = memoize((over: ConversionTarget) =>
    memoize((target: ConversionTarget) => {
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

const queriesForShape = memoize((shape: Shape): CostQueries => {
  const set = alone(shape);
  const applicableTo = memoize(({ coercions }: ConversionTarget) =>
    coercions.filter(({ source }) => outerSetsMeet(set, source.values)),
  );
  /** Whether every value for which this coercion is the best is also accepted by one of `others`. */
  const isWithin = (
    coercion: PricedCoercion,
    target: ConversionTarget,
    others: readonly PricedCoercion[],
  ): boolean => {
    const better = applicableTo(target).filter(({ cost }) => cost < coercion.cost);
    const excluded = [...better, ...others].map(({ source }) => [source.values]);
    return !findUncovered([intersect(set, coercion.source.values)], excluded);
  };
  // The coercions that are the best for some value, less refusals, which never get to the method.
  const bestTo = memoize((target: ConversionTarget) =>
    applicableTo(target).filter(
      (coercion) => !isRefusal(coercion.conversion) && !isWithin(coercion, target, []),
    ),
  );
  const excessOver = memoize((over: ConversionTarget) =>
    memoize((target: ConversionTarget): number => {
      const near = applicableTo(target);
      const excesses = bestTo(over).map((coercion) => {
        const dearest = near.find((_, index) => isWithin(coercion, over, near.slice(0, index + 1)));
        return (dearest?.cost ?? Infinity) - coercion.cost;
      });
      return Math.max(...excesses);
    }),
  );
  return {
    reaches: (target) => bestTo(target).length > 0,
    worstExcess: (target, over) => excessOver(over)(target),
  };
});
