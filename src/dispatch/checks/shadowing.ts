import { groupBy, zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import { findMistakenType } from "../model/erasure.js";
import { areVariants, asWritten, type Method } from "../model/generic.js";
import { isConvertedTo } from "../ranking/conversions/reach.js";
import type { Ranking } from "../ranking/ranking.js";
import type { Finding } from "./findings.js";

/** Methods all of whose calls go to others, and their mirror's too. */
export function findUnreachable(
  methods: readonly Method[],
  rankings: readonly Ranking[],
): Finding[] {
  const rowsOf = groupBy(
    rankings.flatMap(({ rows }) => rows),
    ({ method }) => method,
  );
  const canRun = (method: Method): boolean =>
    (rowsOf.get(method) ?? []).some(({ isReachable }) => isReachable);
  const runAsMirrors = new Set(
    methods
      .filter(({ mirror }) => mirror)
      .filter((each) => canRun(each) || rankings.some((ranking) => isConvertedTo(ranking, each)))
      .map(asWritten),
  );
  return methods.flatMap((method): Finding[] => {
    if (method.mirror || canRun(method) || runAsMirrors.has(method)) return [];
    const rows = rowsOf.get(method) ?? [];
    const ahead = rows.flatMap(({ losesTo }) => losesTo.map((winner) => winner.method));
    const takenBy = [...new Set(ahead)].filter(({ next }) => !next);
    return [{ kind: "unreachable", method, takenBy }];
  });
}

/** Methods that take calls meant for a wider one, because their test cannot see the difference. */
export function findErased(rankings: readonly Ranking[]): Finding[] {
  const findings = new Map<Method, Finding>();
  for (const row of rankings.flatMap(({ rows }) => rows)) {
    if (!row.isReachable) continue;
    for (const loser of row.winsOver) {
      if (loser.method === row.method || findings.has(row.method)) continue;
      if (areVariants(row.method, loser.method)) continue;
      const type = zip(row.types, loser.types)
        .map(([own, other]) => erasedAgainst(own, other))
        .find((erased) => erased !== undefined);
      if (type === undefined) continue;
      findings.set(row.method, { kind: "erased", method: row.method, wider: loser.method, type });
    }
  }
  return [...findings.values()];
}

function erasedAgainst(own: ArgumentType, other: ArgumentType): string | undefined {
  const mistaken = findMistakenType(own.values, other.values);
  return mistaken && !other.compiled.isAssignableTo(own.compiled) ? mistaken : undefined;
}
