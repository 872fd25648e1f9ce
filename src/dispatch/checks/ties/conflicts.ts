import { zip } from "../../../util/lists.js";
import { idOf } from "../../../util/memo.js";
import { haveLookalikeMembers } from "../../model/erasure.js";
import type { Method } from "../../model/generic.js";
import type { Arity } from "../../ranking/arities.js";
import { type Candidate, isConverted } from "../../ranking/candidates.js";
import {
  callsTakenBy,
  possibleTiesOf,
  type RankedCandidate,
  type Ranking,
} from "../../ranking/ranking.js";
import { Budget } from "../../sets/budget.js";
import { findUncovered } from "../../sets/difference.js";
import { intersectRelated } from "../../sets/intersection.js";
import { areUnrelatedObjects } from "../../sets/traits.js";
import type { ValueSet } from "../../sets/value-set.js";
import type { Finding } from "../findings.js";
import { duplicateFinding } from "./duplicates.js";
import { contestedBy, tieBetween } from "./tie.js";
import { findUnlistedTies } from "./unlisted-ties.js";

/** The pairs of methods, and the sets of conversions, between which some call finds no winner. */
export function findConflicts(rankings: readonly Ranking[]): Finding[] {
  const findings = new Map<string, Finding>();
  const duplicates = new Set<Method>();
  const consider = (a: Candidate, b: Candidate, find: () => Finding | undefined): void => {
    if (duplicates.has(a.method) || duplicates.has(b.method)) return;
    const pair = [idOf(a.method), idOf(b.method)].sort().join();
    const contested = contestedBy(a, b).flat().map(idOf).sort();
    const key = [pair, ...contested].join(" ");
    const finding = findings.has(pair) || findings.has(key) ? undefined : find();
    if (finding) findings.set(key, finding);
  };
  for (const ranking of rankings) {
    for (const candidate of ranking.candidates) {
      for (const rival of possibleTiesOf(candidate)) {
        if (
          candidate.calls.some((set, at) => areUnrelatedObjects(set, rival.calls[at] as ValueSet))
        )
          continue;
        consider(candidate, rival, () => {
          const duplicate = duplicateFinding(candidate, rival);
          if (duplicate) duplicates.add(rival.method);
          return duplicate ?? tieFinding(candidate, rival, ranking.arity, ranking.budget);
        });
      }
    }
    for (const tie of findUnlistedTies(ranking)) consider(tie.first, tie.second, () => tie);
  }
  return [...findings.values()];
}

function tieFinding(
  candidate: RankedCandidate,
  rival: RankedCandidate,
  arity: Arity,
  budget: Budget,
): Finding | undefined {
  const shared = zip(candidate.calls, rival.calls).map(([a, b]) => intersectRelated(a, b));
  if (shared.some(({ shapes }) => shapes.length === 0)) return undefined;
  const ahead = [
    ...[...candidate.losesTo, ...candidate.tiesWith].filter(
      ({ position }) => position < candidate.position,
    ),
    // A mirror can beat the rival and still lose the call to this candidate.
    ...rival.losesTo.filter((other) => other !== candidate && !candidate.winsOver.includes(other)),
  ];
  // A `@next` method runs once a call, so its better candidates take calls from its worse ones.
  const own = ahead.filter(
    ({ method }) => method.next && [candidate.method, rival.method].includes(method),
  );
  const taken = [...callsTakenBy(ahead), ...own.map(({ calls }) => calls)];
  const example = findUncovered(shared, taken, budget)?.map((value) => value());
  if (!example) return undefined;
  if (
    !isConverted(candidate) &&
    zip(candidate.calls, rival.calls).some(([a, b]) => haveLookalikeMembers(a, b))
  ) {
    return { kind: "indistinguishable", first: candidate.method, second: rival.method };
  }
  const outputs = Number(example.pop());
  const args = arity.rest ? [...example.slice(0, -1), example.at(-1)?.slice(1, -1) ?? ""] : example;
  return tieBetween(candidate, rival, arity, args, outputs);
}
