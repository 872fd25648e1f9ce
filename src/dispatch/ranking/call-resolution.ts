import { zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import { type Method, outputsOf } from "../model/generic.js";
import { serves } from "../model/output-counts.js";
import type { Plan } from "../plan.js";
import { findUncovered, fitsWithin } from "../sets/difference.js";
import { intersectRelated } from "../sets/intersection.js";
import { allowsLength, atLength, tupleOf } from "../sets/sequence.js";
import { type Product, setOf, union, type ValueSet } from "../sets/value-set.js";
import { type Arity, positionsAt } from "./arities.js";
import { canRun } from "./candidates.js";
import { conversionsTo } from "./conversions/conversion-fit.js";
import type { CandidateFamily } from "./conversions/families.js";
import { reachedByConversion } from "./conversions/reach.js";
import { judge, type Rule } from "./precedence.js";
import { type RankedCandidate, rankFor, type Ranking } from "./ranking.js";

/** How one method fares in a call. */
export type MethodRole =
  | { readonly role: "wins"; readonly candidate: RankedCandidate }
  | { readonly role: "ties"; readonly candidate: RankedCandidate }
  /** It takes the call for some values of the arguments' types. */
  | { readonly role: "wins-some"; readonly candidate: RankedCandidate }
  /** A `@next` method ahead of it may pass the call on to it. */
  | { readonly role: "runs-next"; readonly after: RankedCandidate }
  | { readonly role: "loses"; readonly to: RankedCandidate; readonly rule: Rule | undefined }
  | { readonly role: "wrong-length" | "wrong-count" }
  /** It may win through conversions, but these types have too many candidates to list. */
  | { readonly role: "converts-late" }
  | { readonly role: "wrong-type"; readonly position: number; readonly wanted: ArgumentType };

/** What happens to a call with some argument types. */
interface Resolution {
  /** The best of the candidates that take every such call. Several are a tie. */
  readonly winners: readonly RankedCandidate[];
  /** Better candidates that take only some of the values of those types. */
  readonly partial: readonly RankedCandidate[];
  /** Whether every such call has a method. */
  readonly isCovered: boolean;
  readonly applicable: readonly RankedCandidate[];
  /** The candidates that can run for some such call, whether first or as a next method. */
  readonly reachable: readonly RankedCandidate[];
  /** The methods that can run through conversions that are too many to list as candidates. */
  readonly unlisted: readonly Method[];
}

function rankingFor({ rankings }: Plan, length: number): Ranking | undefined {
  const last = rankings.at(-1);
  return last && length >= last.arity.length
    ? last
    : rankings.find(({ arity }) => arity.length === length);
}

function productFor(sets: readonly ValueSet[], arity: Arity): Product {
  if (!arity.rest) return positionsAt(sets.slice(0, arity.length), arity);
  const items = sets.slice(arity.rest.named);
  const rest = setOf({ kind: "array", items: tupleOf(items) });
  return [...sets.slice(0, arity.rest.named), rest];
}

/** One set for each position of an arity: a long call's repeated arguments share one. */
function foldedTo({ rest }: Arity, sets: readonly ValueSet[]): readonly ValueSet[] {
  if (!rest) return sets;
  const end = sets.length - rest.tail;
  return [...sets.slice(0, rest.named), union(sets.slice(rest.named, end)), ...sets.slice(end)];
}

export function resolveCall(plan: Plan, types: readonly ArgumentType[], count: number): Resolution {
  const whole = rankingFor(plan, types.length);
  if (!whole) {
    return {
      winners: [],
      partial: [],
      isCovered: false,
      applicable: [],
      reachable: [],
      unlisted: [],
    };
  }
  const given = whole.arity.rest ? types : types.slice(0, whole.arity.length);
  const sets = given.map(({ values }) => values);
  const ranking = (whole.families.length > 0 && rankFor(whole, sets)) || whole;
  const call = productFor(sets, ranking.arity);
  const argumentsOf = (candidate: RankedCandidate | CandidateFamily): Product =>
    candidate.calls.slice(0, -1);
  const applicable = ranking.candidates.filter(
    (candidate) =>
      serves(outputsOf(candidate.method), count) &&
      zip(call, candidate.calls).every(
        ([given, wanted]) => intersectRelated(given, wanted).shapes.length > 0,
      ),
  );
  const takesAll = (candidate: RankedCandidate): boolean =>
    zip(call, candidate.calls).every(([given, wanted]) => fitsWithin(given, wanted));
  const first = applicable.find(takesAll);
  const isContender = (candidate: RankedCandidate): boolean =>
    applicable.includes(candidate) && takesAll(candidate);
  const winners = first
    ? [
        first,
        ...first.tiesWith.filter(
          (candidate) => isContender(candidate) && !candidate.losesTo.some(isContender),
        ),
      ]
    : [];
  const outputs = { min: count, max: count };
  const alike = ranking.counts.ranges.find((range) => serves(range, count)) ?? outputs;
  const calls = [...call, ranking.counts.asSet(alike)];
  const getsPast = (
    candidate: RankedCandidate,
    isObstacle: (other: RankedCandidate) => boolean,
  ): boolean =>
    canRun(candidate, calls, () =>
      candidate.losesTo.filter((other) => applicable.includes(other) && isObstacle(other)),
    );
  const partial = applicable.filter(
    (candidate) =>
      (!first || candidate.position < first.position) && getsPast(candidate, () => true),
  );
  const last = applicable.find((candidate) => !candidate.method.next && takesAll(candidate));
  const left = findUncovered(call, partial.map(argumentsOf)) !== undefined;
  const families = ranking.families.filter(({ method }) => serves(outputsOf(method), count));
  return {
    winners: left ? winners : [],
    partial,
    isCovered:
      !left ||
      first !== undefined ||
      (families.length > 0 && !findUncovered(call, [...partial, ...families].map(argumentsOf))),
    unlisted: reachedByConversion(ranking, foldedTo(ranking.arity, sets), outputs),
    applicable,
    reachable: applicable.filter(
      (candidate) =>
        !(last && candidate.losesTo.includes(last)) &&
        getsPast(candidate, ({ method }) => !method.next),
    ),
  };
}

/** The methods that can run for a call, in dispatch order. What is undefined may be anything. */
export function reachableMethods(
  plan: Plan,
  types: readonly ArgumentType[] | undefined,
  count: number | undefined,
): Method[] {
  // Which methods serve a count changes only at the ends of their ranges.
  const counts = new Set(
    count === undefined
      ? plan.methods.map(outputsOf).flatMap(({ min, max }) => [min, max + 1])
      : [count],
  );
  const found = [...counts].filter(Number.isFinite).flatMap((each) => {
    if (!types) return plan.methods.filter((method) => serves(outputsOf(method), each));
    const { reachable, unlisted } = resolveCall(plan, types, each);
    return [...reachable.map(({ method }) => method), ...unlisted];
  });
  return plan.methods.filter((method) => found.includes(method));
}

export function roleOf(
  method: Method,
  plan: Plan,
  types: readonly ArgumentType[],
  count: number,
  resolution: Resolution,
): MethodRole {
  const { winners, partial, applicable, reachable } = resolution;
  const isOwn = (candidate: RankedCandidate): boolean => candidate.method === method;
  const winner = winners.find(isOwn);
  if (winner) return { role: winners.length > 1 ? "ties" : "wins", candidate: winner };
  const some = partial.find(isOwn);
  if (some) return { role: "wins-some", candidate: some };
  if (resolution.unlisted.includes(method)) return { role: "converts-late" };
  const after = reachable
    .find(isOwn)
    ?.losesTo.findLast((other) => other.method.next && reachable.includes(other));
  if (after) return { role: "runs-next", after };
  const candidate = applicable.find(isOwn);
  const ahead =
    [...winners, ...partial].find((other) => candidate?.losesTo.includes(other)) ??
    winners[0] ??
    partial[0];
  if (candidate && ahead)
    return { role: "loses", to: ahead, rule: judge(ahead, candidate, plan.generic)?.rule };

  const arity = rankingFor(plan, types.length)?.arity;
  const length = arity && !arity.rest ? arity.length : types.length;
  if (!allowsLength(method.parameters, length)) return { role: "wrong-length" };
  if (!serves(outputsOf(method), count)) return { role: "wrong-count" };
  const wanted = atLength(method.parameters, length).map(({ type }) => type);
  const fits = (type: ArgumentType, position: number): boolean =>
    [type, ...conversionsTo(type, method, plan.generic).map(({ from }) => from)].some(
      ({ values }) => fitsWithin((types[position] as ArgumentType).values, values),
    );
  const position = wanted.findIndex((type, index) => !fits(type, index));
  if (position >= 0)
    return { role: "wrong-type", position, wanted: wanted[position] as ArgumentType };
  return ahead ? { role: "loses", to: ahead, rule: undefined } : { role: "converts-late" };
}
