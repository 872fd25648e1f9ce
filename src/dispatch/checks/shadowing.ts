import { groupBy, zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import { findMistakenType } from "../model/erasure.js";
import { areVariants, asWritten, type Method } from "../model/generic.js";
import { isConvertedTo } from "../ranking/conversions/reach.js";
import type { Ranking } from "../ranking/ranking.js";
import type { Finding } from "./findings.js";

/** The methods that never run, since others take all their calls and those of their mirrors. */
export function findUnreachable(
  methods: readonly Method[],
  rankings: readonly Ranking[],
): Finding[] {
  const candidatesOf = groupBy(
    rankings.flatMap(({ candidates }) => candidates),
    ({ method }) => method,
  );
  const canRun = (method: Method): boolean =>
    (candidatesOf.get(method) ?? []).some(({ isReachable }) => isReachable);
  const runAsMirrors = new Set(
    methods
      .filter(({ mirror }) => mirror)
      .filter((each) => canRun(each) || rankings.some((ranking) => isConvertedTo(ranking, each)))
      .map(asWritten),
  );
  return methods.flatMap((method): Finding[] => {
    if (method.mirror || canRun(method) || runAsMirrors.has(method)) return [];
    const candidates = candidatesOf.get(method) ?? [];
    const ahead = candidates.flatMap(({ losesTo }) => losesTo.map((winner) => winner.method));
    const takenBy = [...new Set(ahead)].filter(({ next }) => !next);
    return [{ kind: "unreachable", method, takenBy }];
  });
}

/** Methods that take calls meant for a wider one, because their test cannot see the difference. */
export function findErased(rankings: readonly Ranking[]): Finding[] {
  const findings = new Map<Method, Finding>();
  for (const candidate of rankings.flatMap(({ candidates }) => candidates)) {
    if (!candidate.isReachable) continue;
    for (const loser of candidate.winsOver) {
      if (loser.method === candidate.method || findings.has(candidate.method)) continue;
      if (areVariants(candidate.method, loser.method)) continue;
      const type = zip(candidate.types, loser.types)
        .map(([own, other]) => erasedAgainst(own, other))
        .find((erased) => erased !== undefined);
      if (type === undefined) continue;
      findings.set(candidate.method, {
        kind: "erased",
        method: candidate.method,
        wider: loser.method,
        type,
      });
    }
  }
  return [...findings.values()];
}

function erasedAgainst(own: ArgumentType, other: ArgumentType): string | undefined {
  const mistaken = findMistakenType(own.values, other.values);
  return mistaken && !other.compiled.isAssignableTo(own.compiled) ? mistaken : undefined;
}
