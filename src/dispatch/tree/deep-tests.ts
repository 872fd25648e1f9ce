import type { Method } from "../model/generic.js";
import type { Ranking, Row } from "../ranking/ranking.js";
import { argumentChecks } from "./argument-checks.js";
import { isDeep, isRecursive, type Predicate } from "./predicate.js";
import { type Claim, claimsAgainst } from "./rivals.js";

/** A test whose cost grows with the argument. */
export interface DeepTest {
  readonly method: Method;
  readonly position: number;
  readonly isRecursive: boolean;
  /** The methods, or the `@generic`, that let in values which only this test turns away. */
  readonly causes: readonly Claim["by"][];
}

export function deepTestsIn(ranking: Ranking): DeepTest[] {
  const testsAt = (row: Row, position: number, claims: readonly Claim[]): Predicate[] =>
    argumentChecks(row, claims, ranking.arity).flatMap((check) =>
      check.on === "argument" && check.position === position && isDeep(check.test)
        ? check.test
        : [],
    );
  return ranking.rows.flatMap((row) =>
    row.tested.flatMap((_, position) => {
      const claims = claimsAgainst(row, ranking);
      const tests = testsAt(row, position, claims);
      if (tests.length === 0) return [];
      const causes = claims.filter((claim) => testsAt(row, position, [claim]).length > 0);
      return {
        method: row.method,
        position,
        isRecursive: tests.some(isRecursive),
        causes: causes.map(({ by }) => by),
      };
    }),
  );
}
