import { zip } from "../../util/lists.js";
import { describeOutputs } from "../model/display.js";
import { type Method, outputsOf } from "../model/generic.js";
import { callsOf } from "../model/signature.js";
import { areEqual, findUncovered } from "../sets/difference.js";
import { intersectRelated } from "../sets/intersection.js";
import type { Product } from "../sets/value-set.js";
import type { Arity } from "./arities.js";
import { isConverted } from "./candidates.js";
import { judge } from "./precedence.js";
import { callsTakenBy, type RankedCandidate, type Ranking } from "./ranking.js";

// A release from before `@symmetric` takes a published mirror for an ordinary method, and lacks the
// rule that the written order wins. This file finds where it would miss that rule.

/**
 * Calls that a mirror must leave to another method. An older release needs an extra method for
 * them.
 */
export interface Overlap {
  readonly winner: Method;
  readonly mirror: Method;
  readonly arity: Arity;
}

/** The mirrors that would be taken for duplicates of a written method. */
export function repeatedMirrors(rankings: readonly Ranking[]): Set<Method> {
  const areAlike = (a: Method, b: Method): boolean =>
    describeOutputs(outputsOf(a)) === describeOutputs(outputsOf(b)) &&
    areEqual(callsOf(a), callsOf(b));
  const repeated = rankings
    .flatMap(yielded)
    .filter(([winner, mirror]) => areAlike(winner.method, mirror.method));
  return new Set(repeated.map(([, mirror]) => mirror.method));
}

/** The narrowest come first, and none is covered by those before it or by an ordinary winner. */
export function findOverlaps(rankings: readonly Ranking[]): Overlap[] {
  const repeated = repeatedMirrors(rankings);
  return rankings.flatMap((ranking) => {
    const pairs = yielded(ranking).filter(
      (pair) => !pair.some(({ method }) => repeated.has(method)),
    );
    const settled: Product[] = [];
    return pairs.flatMap(([winner, mirror]) => {
      const shared = zip(winner.calls, mirror.calls).map(([a, b]) => intersectRelated(a, b));
      const ahead = winner.losesTo.filter(
        (candidate) =>
          mirror.losesTo.includes(candidate) &&
          !pairs.some(([a, b]) => a === candidate && (b === winner || b === mirror)),
      );
      const isEmpty = shared.some(({ shapes }) => shapes.length === 0);
      if (isEmpty || !findUncovered(shared, [...settled, ...callsTakenBy(ahead)])) return [];
      settled.push(shared);
      return { winner: winner.method, mirror: mirror.method, arity: ranking.arity };
    });
  });
}

/** The pairs of direct candidates that only the written order decides, in the order of the winners. */
function yielded({
  candidates,
  generic,
}: Ranking): [winner: RankedCandidate, mirror: RankedCandidate][] {
  return candidates
    .filter((candidate) => !isConverted(candidate))
    .flatMap((candidate) =>
      candidate.winsOver
        .filter(
          (other) =>
            other.method.mirror && judge(candidate, other, generic)?.rule === "written-order",
        )
        .map((other): [RankedCandidate, RankedCandidate] => [candidate, other]),
    );
}
