import { zip } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import type { Contract, Method } from "../model/generic.js";
import { positionsAt, typesAt } from "../ranking/candidates.js";
import type { Ranking, Row } from "../ranking/ranking.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { mentionsGuard } from "../sets/reach.js";
import { hasInsides, type Product } from "../sets/value-set.js";

/** Calls that compile because of a method or a `@generic`, which other methods' tests must turn away. */
export interface Claim {
  readonly by: Method | Contract;
  readonly tested: Product;
}

/** The signatures of a `@generic`, at one arity. */
const contractClaims: (ranking: Ranking) => Claim[] = memoize(
  ({ generic: { contract }, arity }: Ranking) =>
    (contract?.signatures ?? []).flatMap((signature) => {
      const sets = typesAt(signature, arity)?.map(({ tested }) => tested);
      return sets && contract ? { by: contract, tested: positionsAt(sets, arity) } : [];
    }),
);

/** The claims whose calls could pass the outer tests of a row. */
export function claimsAgainst(row: Row, ranking: Ranking): Claim[] {
  const claimOf = ({ method, tested }: Pick<Row, "method" | "tested">): Claim => ({
    by: method,
    tested,
  });
  const meets = ({ tested }: Pick<Claim, "tested">): boolean =>
    zip(tested, row.tested).every((pair) => outerSetsMeet(...pair));
  // A guard may be asked before another argument has ruled the row out.
  const hasGuard = row.tested.some((set) => set.shapes.some(hasInsides) && mentionsGuard(set));
  const others = [...ranking.approaches.map(claimOf), ...contractClaims(ranking)];
  return hasGuard
    ? [...ranking.rows.filter((other) => other !== row).map(claimOf), ...others]
    : [...row.neighbours.map(claimOf), ...others.filter(meets)];
}
