import { zip } from "../../../util/lists.js";
import { idOf, memoize } from "../../../util/memo.js";
import { type Method, type OutputRange, outputsOf } from "../../model/generic.js";
import { rangesMeet } from "../../model/output-counts.js";
import { findUncovered, intersectProducts, isSubset } from "../../sets/difference.js";
import { intersect } from "../../sets/intersection.js";
import { outerSetsMeet } from "../../sets/outer-form.js";
import type { ValueSet } from "../../sets/value-set.js";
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
      zip(sets, targets).every(([set, { values }]) => outerSetsMeet(set, values)),
  );

  const beats = (other: Approach, own: Approach): boolean => {
    const [wanted, served] = [outputsOf(own.method), outputsOf(other.method)];
    if (other === own || other.method.next) return false;
    if (served.min > Math.max(wanted.min, counts.min)) return false;
    if (served.max < Math.min(wanted.max, counts.max)) return false;
    const excess = zip(askers, zip(other.targets, own.targets)).reduce(
      (sum, [asker, pair], position) => {
        const worst = asker.worstExcess(...pair);
        return sum + (position === arity.rest?.named && worst > 0 ? Infinity : worst);
      },
      0,
    );
    return excess < 0 || (excess === 0 && own.losesTo.includes(other));
  };
  const calls = [...positionsAt(sets, arity), ranking.counts.asSet(counts)];
  const canRun = (own: Approach): boolean =>
    zip(askers, own.targets).every(([asker, target]) => asker.waysTo(target).length > 0) &&
    zip(sets, own.targets).some(([set, { type }]) => !isSubset(set, type.values)) &&
    !applicable.some((other) => beats(other, own)) &&
    findUncovered(intersectProducts(calls, own.calls), callsTakenBy(rows)) !== undefined;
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
  /** The ways that are the best for some value, less refusals, which never get to the method. */
  readonly waysTo: (target: Target) => readonly Way[];
  /** The most that one target can cost above another, among the values that get to the latter. */
  readonly worstExcess: (target: Target, over: Target) => number;
}

const knownAskers = memoize<Ranking, Map<string, Asker>>(() => new Map());

/** Overloads ask about the same few unions again and again, each time as a new set. */
function askerFor(ranking: Ranking, set: ValueSet): Asker {
  const key = set.shapes.map(idOf).join();
  let asker = knownAskers(ranking).get(key);
  if (!asker) knownAskers(ranking).set(key, (asker = createAsker(set)));
  return asker;
}

function createAsker(set: ValueSet): Asker {
  /** Whether the values that take this way to the target are all among some others too. */
  const isWithin = (way: Way, { ways }: Target, others: readonly Way[]): boolean => {
    const better = ways.filter(({ cost }) => cost < way.cost);
    const excluded = [...better, ...others].map(({ source }) => [source.values]);
    return !findUncovered([intersect(set, way.source.values)], excluded);
  };
  const waysTo = memoize((target: Target) =>
    target.ways.filter((way) => !isRefusal(way.conversion) && !isWithin(way, target, [])),
  );
  const excessOver = memoize((over: Target) =>
    memoize((target: Target): number => {
      const excesses = waysTo(over).map((way) => {
        const near = target.ways.filter(({ source }) =>
          outerSetsMeet(source.values, way.source.values),
        );
        const dearest = near.find((_, index) => isWithin(way, over, near.slice(0, index + 1)));
        return (dearest?.cost ?? Infinity) - way.cost;
      });
      return Math.max(...excesses);
    }),
  );
  return { waysTo, worstExcess: (target, over) => excessOver(over)(target) };
}
