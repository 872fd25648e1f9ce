import { zip } from "../../../util/lists.js";
import { idOf, memoize } from "../../../util/memo.js";
import { type Generic, outputsOf } from "../../model/generic.js";
import { serves } from "../../model/output-counts.js";
import { type Candidate, isConverted, refuses, withConversions } from "../../ranking/candidates.js";
import {
  canConvert,
  type CandidateFamily,
  familiesAt,
} from "../../ranking/conversions/families.js";
import { drawbacksOf } from "../../ranking/conversions/nearness.js";
import {
  bestCoercions,
  type ConversionTarget,
  type PricedCoercion,
  tiedCoercions,
} from "../../ranking/conversions/targets.js";
import { compareScores, judge } from "../../ranking/precedence.js";
import type { Ranking } from "../../ranking/ranking.js";
import { intersectRelated } from "../../sets/intersection.js";
import { range } from "../../sets/sequence.js";
import { type Region, regionsOf } from "./regions.js";
import { type Tie, tieBetween } from "./tie.js";

/*
 * Finds the ties among candidates that are too many to list, by dynamic programming over the
 * arguments. The state after some arguments is each family's cost so far, and how each pair that
 * may tie compares so far. Calls with equal states have the same future, so one is kept for each.
 */

/** The first arguments of a call, and the state that they lead to. */
interface PartialCall {
  readonly regions: readonly Region[];
  readonly costs: ReadonlyMap<CandidateFamily, number>;
  /** A family whose own conversions may tie with each other is paired with itself. */
  readonly pairStates: ReadonlyMap<Pair, PairState>;
}

type Pair = readonly [CandidateFamily, CandidateFamily];

/** All that bears on whether two candidates tie, and on which conversions are to blame. */
interface PairState {
  readonly drawbacks: number;
  /** Whether some argument fits both only if it has two unrelated types at once. */
  readonly isAccidental: boolean;
  /** The pair of conversions that the two differ by; `SEVERAL` once there is more than one pair. */
  readonly contested: string;
}

const BLANK: PairState = { drawbacks: 0, isAccidental: false, contested: "" };
const SEVERAL = "several";

export function findUnlistedTies(ranking: Ranking): Tie[] {
  const { generic, arity, counts, families, budget } = ranking;
  const pairs = arity.rest ? [] : pairsThatMayTie(families, generic);
  if (pairs.length === 0) return [];
  const all = [...families, ...familiesAt(generic, arity, counts).filter((a) => !canConvert(a))];
  const regionsAt = range(0, arity.length - 1).map((position) => {
    const coercions = all.flatMap(
      ({ targets }) => (targets[position] as ConversionTarget).coercions,
    );
    return regionsOf([...new Set(coercions.map(({ source }) => source.values))], budget);
  });
  return counts.ranges.flatMap(({ min: count }) => {
    const serving = all.filter(({ method }) => serves(outputsOf(method), count));
    const start: PartialCall = {
      regions: [],
      costs: new Map(serving.map((family) => [family, 0])),
      pairStates: new Map(pairs.map((pair) => [pair, BLANK])),
    };
    const calls = regionsAt.reduce((found, regions) => extend(found, regions, ranking), [start]);
    return calls.flatMap((call) => tiesOf(call, count, ranking));
  });
}

/** Usually none, as in a plain numeric tower, and then the search is skipped. */
function pairsThatMayTie(families: readonly CandidateFamily[], generic: Generic): Pair[] {
  const hasTiedCoercions = (target: ConversionTarget): boolean =>
    target.coercions.some((coercion) => tiedCoercions(coercion, target, generic).length > 0);
  return families.flatMap((own, index) => {
    const later = families
      .slice(index + 1)
      .filter((other) => own.undecided.includes(other) || own.losesTo.includes(other));
    const others = own.targets.some(hasTiedCoercions) ? [own, ...later] : later;
    return others.map((other) => [own, other] as const);
  });
}

function extend(
  calls: readonly PartialCall[],
  regions: readonly Region[],
  ranking: Ranking,
): PartialCall[] {
  const found = new Map<string, PartialCall>();
  for (const call of calls) {
    for (const region of regions) {
      ranking.budget.spend(1 + call.costs.size + call.pairStates.size);
      const next = withArgument(call, region, ranking.generic);
      if (next.pairStates.size === 0) continue;
      const key = [
        ...[...next.costs].map(([family, cost]) => `${idOf(family)}:${cost}`),
        ...[...next.pairStates.values()].map((state) => Object.values(state).join(":")),
      ].join();
      if (!found.has(key)) found.set(key, next);
    }
  }
  return [...found.values()];
}

function withArgument(call: PartialCall, region: Region, generic: Generic): PartialCall {
  const coercionsOf = ({ targets }: CandidateFamily): readonly PricedCoercion[] =>
    bestFor(generic)(region)(targets[call.regions.length] as ConversionTarget);
  const costs = new Map<CandidateFamily, number>();
  for (const [family, cost] of call.costs) {
    const [coercion] = coercionsOf(family);
    if (coercion) costs.set(family, cost + coercion.cost);
  }
  const pairStates = new Map<Pair, PairState>();
  for (const [pair, state] of call.pairStates) {
    if (!pair.every((family) => costs.has(family))) continue;
    const [a, b] = [coercionsOf(pair[0])[0], coercionsOf(pair[1]).at(-1)] as [
      PricedCoercion,
      PricedCoercion,
    ];
    const here =
      a.conversion === b.conversion
        ? ""
        : [a, b].map(({ conversion }) => conversion && idOf(conversion)).join("/");
    const isAlike = here === "" || state.contested === "" || state.contested === here;
    pairStates.set(pair, {
      drawbacks: state.drawbacks | drawbacksOf(a, b, generic),
      isAccidental: state.isAccidental || !areRelated(a.source, b.source),
      contested: isAlike ? state.contested || here : SEVERAL,
    });
  }
  return { regions: [...call.regions, region], costs, pairStates };
}

/** `bestCoercions` for the values of a region, memoized. */
const bestFor = memoize((generic: Generic) =>
  memoize(({ holders }: Region) =>
    memoize(({ coercions }: ConversionTarget) =>
      bestCoercions(
        coercions.filter(({ source }) => holders.has(source.values)),
        generic,
      ),
    ),
  ),
);

function areRelated(a: PricedCoercion["source"], b: PricedCoercion["source"]): boolean {
  return intersectRelated(a.values, b.values).shapes.length > 0;
}

/** Follows a whole call down its `@next` methods, to the method that ends it or to a tie. */
function tiesOf(
  { regions, costs }: PartialCall,
  count: number,
  { generic, arity }: Ranking,
): Tie[] {
  let candidates = [...costs.keys()].flatMap((family) => bestCandidates(family, regions, generic));
  if (candidates.some((candidate) => !isConverted(candidate) && !candidate.method.next)) return [];
  const direct = candidates
    .filter((candidate) => !isConverted(candidate))
    .map(({ method }) => method);
  candidates = candidates.filter(({ method }) => !direct.includes(method));
  while (candidates.length > 0) {
    const best = candidates.filter(
      (a) => !candidates.some((b) => compareScores(a, b)?.winner === b),
    );
    const unbeaten = best.filter((a) => !best.some((b) => judge(a, b, generic)?.winner === b));
    const tied = unbeaten.length > 0 ? unbeaten : best;
    const [winner, rival] = tied as [Candidate, Candidate | undefined];
    if (tied.every(refuses) || (!rival && !winner.method.next)) return [];
    if (rival) {
      const example = regions.map((region) => region.example());
      return tied.flatMap((first, index) =>
        tied
          .slice(index + 1)
          .filter((second) => zip(first.types, second.types).every((pair) => areRelated(...pair)))
          .map((second) => tieBetween(first, second, arity, example, count)),
      );
    }
    candidates = candidates.filter(({ method }) => method !== winner.method);
  }
  return [];
}

/**
 * A family's best candidate for a call, and those that differ from it by one coercion that is as
 * good.
 */
function bestCandidates(
  family: CandidateFamily,
  regions: readonly Region[],
  generic: Generic,
): Candidate[] {
  const choices = zip(regions, family.targets).map(([region, target]) =>
    bestFor(generic)(region)(target).map(({ conversion }) => conversion),
  );
  const first = choices.map(([conversion]) => conversion);
  const others = choices.flatMap((some, position) =>
    some.slice(1).map((other) => first.map((each, at) => (at === position ? other : each))),
  );
  return [first, ...others].map((conversions) => withConversions(family.direct, conversions));
}
