import type { Method } from "../model/generic.js";
import type { RankedCandidate, Ranking } from "../ranking/ranking.js";
import { argumentChecks } from "./argument-checks.js";
import { containsMemoized, isDeep, type Predicate } from "./predicates/predicate.js";
import { type Rival, rivalsToExclude } from "./rivals.js";

/** A test whose cost grows with the argument. */
interface DeepTestSite {
  readonly method: Method;
  readonly position: number;
  readonly isRecursive: boolean;
  /** The methods, or the `@generic`, that let in values which only this test turns away. */
  readonly causes: readonly Rival["by"][];
}

export function deepTestsIn(ranking: Ranking): DeepTestSite[] {
  const testsAt = (
    candidate: RankedCandidate,
    position: number,
    rivals: readonly Rival[],
  ): Predicate[] =>
    argumentChecks(candidate, rivals, ranking.arity).flatMap((check) =>
      check.on === "argument" && check.position === position && isDeep(check.test)
        ? check.test
        : [],
    );
  return ranking.candidates.flatMap((candidate) => {
    const rivals = rivalsToExclude(candidate, ranking);
    return candidate.tested.flatMap((_, position) => {
      const tests = testsAt(candidate, position, rivals);
      if (tests.length === 0) return [];
      const causes = rivals.filter((rival) => testsAt(candidate, position, [rival]).length > 0);
      return {
        method: candidate.method,
        position,
        isRecursive: tests.some(containsMemoized),
        causes: causes.map(({ by }) => by),
      };
    });
  });
}
