import { combinations, compareText, zip } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { describeOutputs, describeParameters } from "../model/display.js";
import { type Generic, outputsOf } from "../model/generic.js";
import { type Counts, rangesMeet } from "../model/output-counts.js";
import { Budget } from "../sets/budget.js";
import { findUncovered, isSubset } from "../sets/difference.js";
import { intersectRelated, shareValues } from "../sets/intersection.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { isMoreOpen, type Product, tagsOf, type ValueSet } from "../sets/value-set.js";
import type { Arity } from "./arities.js";
import { type Candidate, isConverted, refuses, withConversions } from "./candidates.js";
import {
  canConvert,
  type CandidateFamily,
  familiesAt,
  rankFamilies,
} from "./conversions/families.js";
import type { PricedCoercion } from "./conversions/targets.js";
import { depthBehind } from "./depth.js";
import { compareScores, judge } from "./precedence.js";

/** A candidate, with how it compares to the others of its arity. */
export interface RankedCandidate extends Candidate {
  /** The candidates that a shallow test (kind, class or tag) cannot tell apart from this one. */
  readonly neighbours: RankedCandidate[];
  /** The candidates that share a call with this one, by which of the two wins it. */
  readonly losesTo: RankedCandidate[];
  readonly winsOver: RankedCandidate[];
  readonly tiesWith: RankedCandidate[];
  /** Its place in the order; no candidate loses to a later one. */
  position: number;
  /** False if candidates ahead of it take all its calls. */
  isReachable: boolean;
}

/** The order in which calls of one arity try their candidates. The first match wins, or ties. */
export interface Ranking {
  readonly generic: Generic;
  readonly arity: Arity;
  readonly counts: Counts;
  readonly candidates: readonly RankedCandidate[];
  /** Where the converting candidates are too many to list, one family for each method instead. */
  readonly families: readonly CandidateFamily[];
  /** Shared by all the searches that one generic needs. */
  readonly budget: Budget;
}

export function rank(generic: Generic, arity: Arity, counts: Counts, budget: Budget): Ranking {
  const all = familiesAt(generic, arity, counts);
  const common = { generic, arity, counts, budget };
  const unranked = arity.rest ? undefined : listCandidates(all, generic, () => true);
  const listed = unranked && rankCandidates(unranked, generic, budget);
  if (listed && !listed.some(hasBrokenChain))
    return { ...common, candidates: listed, families: [] };
  const direct = all.map((family) => family.direct);
  return {
    ...common,
    candidates: rankCandidates(direct, generic, budget),
    families: rankFamilies(all.filter(canConvert), generic, budget),
  };
}

/** Remembered, since a grid asks for each of its cells. */
const allFamilies = memoize(({ generic, arity, counts }: Ranking) =>
  familiesAt(generic, arity, counts),
);

/** Ranks just the candidates that apply to some arguments; `undefined` if even those are too many. */
export function rankFor(whole: Ranking, sets: Product): Ranking | undefined {
  const { generic, counts } = whole;
  const arity = { length: sets.length, rest: undefined };
  const isOpen = ({ conversion, parameter, source }: PricedCoercion, position: number): boolean => {
    const set = sets[position] as ValueSet;
    if (conversion && isSubset(set, parameter)) return false;
    return intersectRelated(set, source.values).shapes.length > 0;
  };
  const all = whole.arity.rest ? familiesAt(generic, arity, counts) : allFamilies(whole);
  const unranked = listCandidates(all, generic, isOpen);
  const budget = new Budget();
  const candidates = unranked && rankCandidates(unranked, generic, budget);
  return candidates && { generic, arity, counts, candidates, families: [], budget };
}

/**
 * Listed candidates give the fastest code, but they multiply with each argument. So they are listed
 * only while their number is in proportion to that of the methods and conversions.
 */
function listCandidates(
  families: readonly CandidateFamily[],
  { methods, conversions }: Generic,
  isOpen: (coercion: PricedCoercion, position: number) => boolean,
): Candidate[] | undefined {
  const choices = families.map(({ targets }) =>
    targets.map(({ coercions }, position) =>
      coercions
        .filter((coercion) => isOpen(coercion, position))
        .map(({ conversion }) => conversion),
    ),
  );
  const counts = choices.map((lists) => lists.reduce((count, { length }) => count * length, 1));
  const most = 32 + 8 * (methods.length + conversions.length);
  if (counts.reduce((sum, count) => sum + count, 0) > most) return undefined;
  return zip(families, choices).flatMap(([{ direct }, lists], index) =>
    counts[index] === 0 ? [] : combinations(lists).map((chosen) => withConversions(direct, chosen)),
  );
}

/**
 * Whether "beats" fails to be transitive here, as it can under the nearer-target rule. A sorted
 * list cannot express that, so such a ranking uses families instead.
 */
function hasBrokenChain(candidate: RankedCandidate): boolean {
  if (!isConverted(candidate)) return false;
  const unbeaten = [...candidate.tiesWith, ...candidate.losesTo];
  return unbeaten.some((other) =>
    other.losesTo.some((between) => candidate.winsOver.includes(between)),
  );
}

function rankCandidates(
  unranked: readonly Candidate[],
  generic: Generic,
  budget: Budget,
): RankedCandidate[] {
  budget.spend(100 * unranked.length);
  const candidates = unranked.map((each): RankedCandidate => ({
    ...each,
    neighbours: [],
    losesTo: [],
    winsOver: [],
    tiesWith: [],
    position: 0,
    isReachable: true,
  }));
  const kept: RankedCandidate[] = [];
  // Most converting candidates never win. Dropping them early keeps this quadratic loop short.
  for (const candidate of candidates.sort(byScore)) {
    budget.spend(kept.length >> 4);
    const neighbours = kept.filter((other) => areNeighbours(candidate, other));
    if (isConverted(candidate) && isShadowed(candidate, neighbours, budget)) continue;
    budget.spend(10 * neighbours.length);
    for (const other of neighbours) relate(candidate, other, generic);
    kept.push(candidate);
  }
  const ordered = inDispatchOrder(kept);
  ordered.forEach((candidate, position) => (candidate.position = position));
  for (const candidate of ordered) {
    // A kind that another package adds gets past the candidates that list today's kinds.
    const ahead = candidate.losesTo.filter((other) =>
      zip(candidate.calls, other.calls).every((pair) => !isMoreOpen(...pair)),
    );
    candidate.isReachable =
      findUncovered(candidate.calls, callsTakenBy(ahead), budget) !== undefined;
  }
  return ordered;
}

/** The calls that end in a method, directly or through conversions. */
export function servedCalls({ candidates, families }: Ranking): Product[] {
  return callsTakenBy([...candidates, ...families]);
}

/** The calls that end at these candidates. A `@next` method may pass its calls on, so has none. */
export function callsTakenBy(candidates: readonly (Candidate | CandidateFamily)[]): Product[] {
  return candidates.filter(({ method }) => !method.next).map(({ calls }) => calls);
}

/** The later candidates that this one does not beat. A call that matches one of them too is a tie. */
export function possibleTiesOf(candidate: RankedCandidate): RankedCandidate[] {
  return [...candidate.tiesWith, ...candidate.losesTo]
    .filter((other) => other.position > candidate.position)
    .sort(byPosition);
}

export function byPosition(a: RankedCandidate, b: RankedCandidate): number {
  return a.position - b.position;
}

function byScore(a: RankedCandidate, b: RankedCandidate): number {
  const verdict = compareScores(a, b);
  return verdict ? (verdict.winner === a ? -1 : 1) : 0;
}

function areNeighbours(a: RankedCandidate, b: RankedCandidate): boolean {
  for (let position = 0; position < a.tested.length; position++) {
    if (!outerSetsMeet(a.tested[position] as ValueSet, b.tested[position] as ValueSet))
      return false;
  }
  return rangesMeet(outputsOf(a.method), outputsOf(b.method));
}

function isShadowed(
  candidate: RankedCandidate,
  neighbours: readonly RankedCandidate[],
  budget: Budget,
): boolean {
  const ahead = neighbours.filter((other) => byScore(other, candidate) < 0);
  const own = ahead.filter(({ method }) => method === candidate.method).map(({ calls }) => calls);
  return !findUncovered(candidate.calls, [...callsTakenBy(ahead), ...own], budget);
}

function relate(a: RankedCandidate, b: RankedCandidate, generic: Generic): void {
  a.neighbours.push(b);
  b.neighbours.push(a);
  const shareCalls = a.calls.every((set, position) =>
    shareValues(set, b.calls[position] as ValueSet),
  );
  if (!shareCalls) return;
  const winner = judge(a, b, generic)?.winner;
  if (winner) {
    const [first, second] = winner === a ? [a, b] : [b, a];
    first.winsOver.push(second);
    second.losesTo.push(first);
  } else if (!refuses(a)) {
    // Two that both refuse are no tie: the call throws either way.
    a.tiesWith.push(b);
    b.tiesWith.push(a);
  }
}

/** Sorts winners first. Source order must not matter, so the kind of test and the text break ties. */
function inDispatchOrder(candidates: readonly RankedCandidate[]): RankedCandidate[] {
  const depthOf = depthBehind<RankedCandidate>((candidate) => candidate.losesTo);
  const keyed = candidates.map((candidate) => ({
    candidate,
    depth: depthOf(candidate),
    text: [
      candidate.tested.map(testKindOf).join(""),
      describeParameters(candidate.method),
      describeOutputs(outputsOf(candidate.method)),
      candidate.method.name,
      ...candidate.conversions.map((conversion) => conversion?.name),
    ].join(" "),
  }));
  keyed.sort(
    (a, b) => byScore(a.candidate, b.candidate) || a.depth - b.depth || compareText(a.text, b.text),
  );
  return keyed.map(({ candidate }) => candidate);
}

/** Keeps like tests together, cheap ones first, so that they can share one branch. */
function testKindOf({ shapes: [shape] }: ValueSet): number {
  if (!shape || shape.guards) return 0;
  if (shape.literal) return 1;
  if (shape.class) return 4;
  if (!shape.properties) return 2;
  return tagsOf(shape).length > 0 ? 3 : 5;
}
