import { zip } from "../../util/lists.js";
import { idOf } from "../../util/memo.js";
import { haveLookalikeMembers } from "../model/erasure.js";
import type { Method } from "../model/generic.js";
import { type Arity, type Candidate, isConverted } from "../ranking/candidates.js";
import { callsTakenBy, type Ranking, rivalsOf, type Row } from "../ranking/ranking.js";
import { Budget } from "../sets/budget.js";
import { findUncovered } from "../sets/difference.js";
import { intersectRelated } from "../sets/intersection.js";
import { areStrangers } from "../sets/traits.js";
import type { ValueSet } from "../sets/value-set.js";
import type { Finding } from "./findings.js";
import { contestedBy, tieBetween } from "./tie.js";
import { twinFinding } from "./twins.js";
import { findUnlistedTies } from "./unlisted-ties.js";

/** The pairs of methods, and the sets of conversions, between which some call finds no winner. */
export function findConflicts(rankings: readonly Ranking[]): Finding[] {
  const findings = new Map<string, Finding>();
  const twins = new Set<Method>();
  const consider = (a: Candidate, b: Candidate, find: () => Finding | undefined): void => {
    if (twins.has(a.method) || twins.has(b.method)) return;
    const pair = [idOf(a.method), idOf(b.method)].sort().join();
    const contested = contestedBy(a, b).flat().map(idOf).sort();
    const key = [pair, ...contested].join(" ");
    const finding = findings.has(pair) || findings.has(key) ? undefined : find();
    if (finding) findings.set(key, finding);
  };
  for (const ranking of rankings) {
    for (const row of ranking.rows) {
      for (const rival of rivalsOf(row)) {
        if (row.calls.some((set, at) => areStrangers(set, rival.calls[at] as ValueSet))) continue;
        consider(row, rival, () => {
          const twin = twinFinding(row, rival);
          if (twin) twins.add(rival.method);
          return twin ?? tieFinding(row, rival, ranking.arity, ranking.budget);
        });
      }
    }
    for (const tie of findUnlistedTies(ranking)) consider(tie.first, tie.second, () => tie);
  }
  return [...findings.values()];
}

function tieFinding(row: Row, rival: Row, arity: Arity, budget: Budget): Finding | undefined {
  const shared = zip(row.calls, rival.calls).map(([a, b]) => intersectRelated(a, b));
  if (shared.some(({ shapes }) => shapes.length === 0)) return undefined;
  const ahead = [
    ...[...row.losesTo, ...row.tiesWith].filter(({ position }) => position < row.position),
    // A mirror can beat the rival and still lose the call to this row.
    ...rival.losesTo.filter((other) => other !== row && !row.winsOver.includes(other)),
  ];
  // A `@next` method gets a call only once, so its better routes take calls from its worse ones.
  const own = ahead.filter(
    ({ method }) => method.next && [row.method, rival.method].includes(method),
  );
  const taken = [...callsTakenBy(ahead), ...own.map(({ calls }) => calls)];
  const example = findUncovered(shared, taken, budget)?.map((value) => value());
  if (!example) return undefined;
  if (
    !isConverted(row) &&
    zip(row.calls, rival.calls).some(([a, b]) => haveLookalikeMembers(a, b))
  ) {
    return { kind: "indistinguishable", first: row.method, second: rival.method };
  }
  const outputs = Number(example.pop());
  const args = arity.rest ? [...example.slice(0, -1), example.at(-1)?.slice(1, -1) ?? ""] : example;
  return tieBetween(row, rival, arity, args, outputs);
}
