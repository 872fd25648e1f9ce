import { memoize } from "../../util/memo.js";
import type { Contract, Method } from "../model/generic.js";
import { positionsAt, typesAt } from "../ranking/arities.js";
import type { RankedCandidate, Ranking } from "../ranking/ranking.js";
import { outerProductsMeet } from "../sets/outer-form.js";
import { mentionsGuard } from "../sets/reach.js";
import { hasInsides, type Product } from "../sets/value-set.js";

/**
 * A rival is another method, or the `@generic`, whose calls a candidate's test must reject. Tests
 * look only as deep as it takes to do that.
 */
export interface Rival {
  readonly by: Method | Contract;
  readonly tested: Product;
}

/** The signatures of a `@generic`, at one arity. */
const contractRivals: (ranking: Ranking) => Rival[] = memoize(
  ({ generic: { contract }, arity }: Ranking) =>
    (contract?.signatures ?? []).flatMap((signature) => {
      const sets = typesAt(signature, arity)?.map(({ tested }) => tested);
      return sets && contract ? { by: contract, tested: positionsAt(sets, arity) } : [];
    }),
);

/** The rivals whose calls could pass a candidate's shallow tests. */
export function rivalsToExclude(candidate: RankedCandidate, ranking: Ranking): Rival[] {
  const asRival = ({ method, tested }: Pick<RankedCandidate, "method" | "tested">): Rival => ({
    by: method,
    tested,
  });
  const meets = ({ tested }: Pick<Rival, "tested">): boolean =>
    outerProductsMeet(tested, candidate.tested);
  // A guard may be asked before another argument has ruled the candidate out.
  const hasGuard = candidate.tested.some(
    (set) => set.shapes.some(hasInsides) && mentionsGuard(set),
  );
  const others = [...ranking.families.map(asRival), ...contractRivals(ranking)];
  return hasGuard
    ? [...ranking.candidates.filter((other) => other !== candidate).map(asRival), ...others]
    : [...candidate.neighbours.map(asRival), ...others.filter(meets)];
}
