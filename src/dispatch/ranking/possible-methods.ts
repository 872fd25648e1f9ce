import { groupBy } from "../../util/lists.js";
import { idOf, memoize } from "../../util/memo.js";
import type { ArgumentType } from "../model/argument-type.js";
import {
  areVariants,
  type Generic,
  type Method,
  type OutputRange,
  outputsOf,
} from "../model/generic.js";
import { type Counts, rangesMeet } from "../model/output-counts.js";
import type { Signature } from "../model/signature.js";
import { findUncovered, isSubset } from "../sets/difference.js";
import { intersect } from "../sets/intersection.js";
import { allowsLength, atLength, mapSequence } from "../sets/sequence.js";
import { type Product, type Sequence, union, type ValueSet } from "../sets/value-set.js";
import { type Arity, positionsAt, typesAt } from "./arities.js";
import { canRun, isConverted, refuses } from "./candidates.js";
import { conversionsTo } from "./conversions/conversion-fit.js";
import { reachedByConversion } from "./conversions/reach.js";
import { admittedValues } from "./lookalikes.js";
import { byPosition, type RankedCandidate, type Ranking } from "./ranking.js";
import { compareProducts } from "./specificity.js";

/** The calls whose arguments have some static types. */
interface StaticCalls {
  /** Each argument is of the union of its types. */
  readonly parameters: Sequence<{ readonly types: readonly ArgumentType[] }>;
  /** A method that takes them all, if one is known. */
  readonly method?: Method;
  /** The signature whose parameter list this is, if any. */
  readonly verbatim?: Signature;
}

/** How a search treats the `@next` methods. */
interface WrapperPolicy {
  /** Identifies the policy in a memo table. */
  readonly key: string;
  /** Whether a method belongs in the search's result. */
  readonly isListed: (method: Method) => boolean;
  /** Whether a method ends the calls that it takes, so that lower-ranked ones never get them. */
  readonly hides: (method: Method) => boolean;
  /** Wrappers that the calls are known to have reached. */
  readonly reached?: readonly Method[];
}

const EVERY_METHOD: WrapperPolicy = {
  key: "every",
  isListed: () => true,
  hides: ({ next }) => !next,
};

/**
 * The policy that skips the `passed` wrappers, and those that return their `next`'s result as it
 * is.
 */
function through(passed: readonly Method[]): WrapperPolicy {
  const isOpaque = (method: Method): boolean =>
    !method.next?.passesResultOn && !passed.includes(method);
  return { key: passed.map(idOf).join(), isListed: isOpaque, hides: isOpaque };
}

/** Works out which methods can run for arguments of some static types. */
export class PossibleMethods {
  readonly #generic: Generic;
  readonly #rankings: readonly Ranking[];
  readonly #counts: Counts;
  readonly #admitted: (type: ArgumentType) => ValueSet;
  readonly #carriers: readonly Method[];
  readonly #allReturnAlike: boolean;
  readonly #found = new Map<string, readonly Method[]>();

  constructor(generic: Generic, rankings: readonly Ranking[], counts: Counts) {
    this.#generic = generic;
    this.#rankings = rankings;
    this.#counts = counts;
    this.#admitted = admittedValues(generic);
    this.#carriers = generic.methods.filter(({ next }) => next?.carries);
    this.#allReturnAlike = !resultsDiffer(generic.methods);
  }

  /**
   * The methods that decide what these calls return, once the `passed` wrappers have run. Where all
   * methods return the same type, one stands for all.
   */
  of(form: StaticCalls, range: OutputRange, passed: readonly Method[]): readonly Method[] {
    return this.#results(form, range, { ...through(passed), reached: passed });
  }

  /** The same, as if no wrapper reshaped the result. */
  behindWrappers(form: StaticCalls, range: OutputRange): readonly Method[] {
    return this.#results(form, range, through(this.#carriers));
  }

  /** Every method that can run, first or as a next method. */
  all(form: StaticCalls, range: OutputRange): readonly Method[] {
    return this.#search(form, range, EVERY_METHOD, this.#admitted);
  }

  /** The methods whose result a `@next` method can get from its `next`. */
  behind(wrapper: Method): readonly Method[] {
    const candidates = this.#rankings.flatMap(
      (ranking) => candidatesByMethod(ranking).get(wrapper) ?? [],
    );
    const ahead = candidates
      .filter((candidate) => !isConverted(candidate))
      .flatMap(({ losesTo, tiesWith }) => [...losesTo, ...tiesWith]);
    const { key, isListed, hides } = through([wrapper, ...ahead.map(({ method }) => method)]);
    const policy: WrapperPolicy = {
      key: `behind ${key}`,
      isListed: (method) => isListed(method) && !method.next?.setsResult,
      // A method ahead of the wrapper keeps its calls from it, unless it passes them on.
      hides: (method) => hides(method) || !method.next,
    };
    const parameters = mapSequence(wrapper.parameters, ({ type }) => ({ types: [type] }));
    return this.#search({ parameters }, outputsOf(wrapper), policy, ({ values }) => values);
  }

  /** Whether every call of this form has a method for these counts. */
  covers(form: StaticCalls, range: OutputRange): boolean {
    if (form.method && rangesMeet(outputsOf(form.method), range)) return true;
    return this.#rankings.every(({ arity, candidates, families }) => {
      const sets = setsAt(form, arity, ({ values }) => values);
      const served = [...candidates, ...families].map(({ calls }) => calls);
      return !sets || !findUncovered(this.#calls(sets, arity, range), served);
    });
  }

  #results(form: StaticCalls, range: OutputRange, policy: WrapperPolicy): readonly Method[] {
    const { method, verbatim } = form;
    if (this.#allReturnAlike)
      return (method ? [method] : this.#generic.methods.slice(0, 1)).filter(policy.isListed);
    const found = this.#search(form, range, policy, this.#admitted);
    // A method that can never run still needs something to return.
    return found.length === 0 && verbatim && method && policy.isListed(method) ? [method] : found;
  }

  /** The values of each argument that get to a wrapper; `undefined` if no call of this arity does. */
  #reaching(sets: readonly ValueSet[], wrapper: Method, arity: Arity): ValueSet[] | undefined {
    return typesAt(wrapper, arity)?.map((type, position) => {
      const set = sets[position] as ValueSet;
      const isConvertedTo = conversionsTo(type, wrapper, this.#generic).length > 0;
      return isConvertedTo ? set : intersect(set, type.values);
    });
  }

  #search(
    form: StaticCalls,
    range: OutputRange,
    policy: WrapperPolicy,
    valuesOf: (type: ArgumentType) => ValueSet,
  ): readonly Method[] {
    const found = this.#rankings.flatMap((ranking) => {
      const sets = (policy.reached ?? []).reduce(
        (some, wrapper) => some && this.#reaching(some, wrapper, ranking.arity),
        setsAt(form, ranking.arity, valuesOf),
      );
      if (!sets) return [];
      return [
        ...this.#reachedBy(this.#calls(sets, ranking.arity, range), ranking, form.method, policy),
        ...reachedByConversion(ranking, sets, range).filter(policy.isListed),
      ];
    });
    return [...new Set(found)];
  }

  /** Look-alike classes give many overloads the very same calls, so those are searched once. */
  #reachedBy(
    calls: Product,
    ranking: Ranking,
    own: Method | undefined,
    policy: WrapperPolicy,
  ): readonly Method[] {
    const key = `${[ranking, ...calls].map(idOf).join()} ${policy.key}`;
    const known = this.#found.get(key);
    if (known) return known;
    const home =
      own &&
      candidatesByMethod(ranking)
        .get(own)
        ?.find((candidate) => holdsAll(candidate, calls));
    const beaten = new Set(
      home && policy.hides(home.method)
        ? home.winsOver.filter((candidate) => !areEqualVariants(candidate, home))
        : [],
    );
    const candidates = home
      ? [home, ...home.neighbours.filter((candidate) => !beaten.has(candidate))].sort(byPosition)
      : ranking.candidates;
    ranking.budget.spend(candidates.length >> 5);
    const found = new Set<Method>();
    for (const candidate of candidates)
      if (!found.has(candidate.method) && givesResult(candidate, calls, policy))
        found.add(candidate.method);
    const methods = [...found];
    this.#found.set(key, methods);
    return methods;
  }

  #calls(sets: readonly ValueSet[], arity: Arity, range: OutputRange): Product {
    return [...positionsAt(sets, arity), this.#counts.asSet(range)];
  }
}

/** The values of each argument, if the form takes calls of this arity. */
function setsAt(
  { parameters }: StaticCalls,
  arity: Arity,
  valuesOf: (type: ArgumentType) => ValueSet,
): ValueSet[] | undefined {
  if (arity.rest ? !parameters.rest : !allowsLength(parameters, arity.length)) return undefined;
  return atLength(parameters, arity.length).map(({ types }) => union(types.map(valuesOf)));
}

const candidatesByMethod = memoize(({ candidates }: Ranking) =>
  groupBy(candidates, ({ method }) => method),
);

/** Whether a candidate takes all these calls. Then only it and its neighbours need searching. */
function holdsAll(candidate: RankedCandidate, calls: Product): boolean {
  return candidate.calls.every((set, position) => isSubset(calls[position] as ValueSet, set));
}

/** Two variants of one function that no test tells apart. One runs, but both results are possible. */
function areEqualVariants(a: RankedCandidate, b: RankedCandidate): boolean {
  return areVariants(a.method, b.method) && compareProducts(a.parameters, b.parameters) === "equal";
}

/** Whether a call can end in a candidate's method, rather than in another or in an error. */
function givesResult(candidate: RankedCandidate, calls: Product, policy: WrapperPolicy): boolean {
  if (!policy.isListed(candidate.method) || refuses(candidate)) return false;
  return canRun(candidate, calls, () => [
    ...candidate.losesTo.filter(
      (other) => policy.hides(other.method) && !areEqualVariants(other, candidate),
    ),
    ...candidate.tiesWith,
  ]);
}

/** Whether some methods have more than one result between them. */
export function resultsDiffer(methods: readonly Method[]): boolean {
  return countResults(methods) > 1;
}

export function countResults(methods: readonly Method[]): number {
  return new Set(methods.map(resultKey)).size;
}

/** Equal for methods whose results are written alike. */
function resultKey(method: Method): string {
  const { result, next, outputs, typeParameters } = method;
  if (result.predicate || next?.passesResultOn || next?.carries || outputs)
    return `#${idOf(method)}`;
  return result.members
    .flat()
    .map((part) => {
      if (typeof part === "string") return part;
      return `#${idOf(typeParameters.length > 0 ? method : part)}`;
    })
    .join();
}
