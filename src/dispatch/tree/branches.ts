import { zip } from "../../util/lists.js";
import { cached, idOf, memoize } from "../../util/memo.js";
import { hasErasedArguments } from "../model/erasure.js";
import { type Method, type OutputRange, outputsOf } from "../model/generic.js";
import { rangeContains, rangesMeet } from "../model/output-counts.js";
import { type Arity, positionsAt } from "../ranking/arities.js";
import type { CandidateFamily } from "../ranking/conversions/families.js";
import {
  byPosition,
  callsTakenBy,
  possibleTiesOf,
  type RankedCandidate,
  type Ranking,
} from "../ranking/ranking.js";
import { findUncovered, intersectProducts, isSubset } from "../sets/difference.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import {
  hasInsides,
  hasKind,
  isAnyObject,
  isMoreOpen,
  type Product,
  union,
  type ValueSet,
} from "../sets/value-set.js";
import { argumentChecks, classesByPosition } from "./argument-checks.js";
import { compilingCalls } from "./compiling-calls.js";
import { conversionStage, type ConversionStage } from "./conversion-stage.js";
import { inTwoPasses, widened } from "./lenient-pass.js";
import { allowsDuckTyping, duckTypesAs } from "./predicates/duck-typing.js";
import { isSelector } from "./predicates/predicate.js";
import { Pruner } from "./pruning.js";
import { type Rival, rivalsToExclude } from "./rivals.js";
import {
  buildSteps,
  type Check,
  type ClassesAt,
  endsCall,
  type Pending,
  type Step,
} from "./steps.js";

/** The decision tree for calls of one arity, or for what a `@next` method leaves of them. */
export interface Branches {
  readonly arity: Arity;
  readonly steps: readonly Step[];
  readonly classesAt: ClassesAt;
  /** Under `trustTypes`: whether an argument's `constructor` or mark needs no `instanceof` check. */
  readonly isTrusted: (position: number) => boolean;
  /** Where a call that passes no step goes on, if the converted candidates are too many to list. */
  readonly stage: ConversionStage | undefined;
  /** The candidates that would tie with one that is about to run. */
  readonly possibleTiesOf: (candidate: RankedCandidate) => readonly Pending[];
  /** Where a `@next` candidate's call goes on. */
  readonly after: (candidate: RankedCandidate) => Branches;
}

interface Setting {
  /** The output counts that can be asked for. */
  readonly counts: OutputRange;
  /** False where the dispatcher has not counted the arguments before it gets here. */
  readonly isLengthKnown: boolean;
  /** Whether only calls that compile need the right outcome. */
  readonly trustsTypes: boolean;
}

export function branchesFor(ranking: Ranking, setting: Setting): Branches {
  const { arity, candidates, families } = ranking;
  const stage = conversionStage(ranking, setting.counts);
  const checksOf = memoize((candidate: RankedCandidate): Check[] => {
    const rivals = [
      ...rivalsToExclude(candidate, ranking),
      ...duckTypedRivals(candidate, candidates),
    ];
    const checks = argumentChecks(candidate, rivals, arity);
    const range = outputsOf(candidate.method);
    if (!rangeContains(range, setting.counts)) checks.push({ on: "outputs", range });
    const last = candidate.tested.at(-1);
    if (!setting.isLengthKnown && last && hasKind(last, "undefined")) {
      checks.push({ on: "length", min: arity.length });
    }
    return checks;
  });
  const serving = candidates.filter(({ method }) => rangesMeet(outputsOf(method), setting.counts));
  const classes = classesByPosition(serving.flatMap(checksOf));
  const classesAt: ClassesAt = (position) => classes.get(position) ?? [];

  const compiling = setting.trustsTypes ? compilingCalls(serving, ranking) : undefined;
  const isTrusted = (position: number): boolean =>
    compiling?.every((call) => !call[position]?.shapes.some(isAnyObject)) ?? false;
  // Whether a candidate's checks can fail for a value in its own set. Field tests can: they see
  // type arguments, which the set does not.
  const turnsAwayOwn = (candidate: RankedCandidate): boolean =>
    checksOf(candidate).some(
      (check) =>
        check.on === "outputs" ||
        (check.on === "argument" &&
          !isSelector(check.test) &&
          candidate.tested[check.position]?.shapes.some(hasErasedArguments)),
    );

  /**
   * `matched` is the `@next` candidate that the call comes from, and `done` all such methods so
   * far.
   */
  const over = (
    remaining: readonly RankedCandidate[],
    matched: RankedCandidate | undefined,
    done: readonly Method[],
  ): Branches => {
    const included = new Set(remaining);
    const pending = (
      candidate: RankedCandidate,
      passed: readonly (RankedCandidate | undefined)[],
    ): Pending => ({
      candidate,
      checks: checksOf(candidate).filter(
        (check) => !passed.some((by) => by && settles(by, candidate, check)),
      ),
    });
    const { first, second, strict } = inTwoPasses(
      remaining.map((candidate) => pending(candidate, [matched])),
      families.flatMap((each) => convertedCalls(each, arity)),
    );
    const steps = buildSteps(first, classesAt);
    for (const { candidate, checks } of second) {
      const run = { step: "run", candidate } as const;
      if (!endsCall(steps))
        steps.push(checks.length > 0 ? { step: "if", checks, then: [run] } : run);
    }
    const takenBy = (candidate: RankedCandidate): Product | undefined =>
      strict.has(candidate) || turnsAwayOwn(candidate) ? undefined : candidate.tested.map(widened);
    return {
      arity,
      classesAt,
      stage,
      steps: compiling ? new Pruner(takenBy).prune(steps, compiling) : steps,
      isTrusted,
      possibleTiesOf: (candidate) =>
        second.find((each) => each.candidate === candidate)?.rivals ??
        worthTesting(
          candidate,
          possibleTiesOf(candidate).filter((rival) => included.has(rival)),
        ).map((rival) => pending(rival, [matched, candidate])),
      after: (candidate) => after(candidate, [...done, candidate.method]),
    };
  };
  const isServing = new Set(serving);
  const continuations = new Map<string, Branches>();
  const after = (candidate: RankedCandidate, done: readonly Method[]): Branches => {
    const later = candidate.winsOver.filter(
      (next) => next.position > candidate.position && isServing.has(next),
    );
    // A method that has had the call may have a later candidate too, through conversions. It is
    // skipped.
    const barred = done.filter((method) =>
      serving.some((other) => other.method === method && other.position > candidate.position),
    );
    const key = [idOf(candidate), ...barred.map(idOf).sort()].join();
    return cached(continuations, key, () => {
      const left = later.filter(({ method }) => !barred.includes(method)).sort(byPosition);
      return over(left, candidate, barred);
    });
  };
  return over(serving, undefined, []);
}

/** The candidates whose values could pass this one's duck-typing test for `Promise`, `Map` or `Set`. */
function duckTypedRivals(
  candidate: RankedCandidate,
  candidates: readonly RankedCandidate[],
): Rival[] {
  if (!candidate.tested.some(({ shapes }) => shapes.some(allowsDuckTyping))) return [];
  const meet = ([own, other]: [ValueSet, ValueSet]): boolean =>
    outerSetsMeet(own, other) ||
    own.shapes.some((shape) => other.shapes.some((each) => duckTypesAs(each, shape)));
  return candidates
    .filter(
      (other) =>
        other !== candidate &&
        !candidate.neighbours.includes(other) &&
        zip(candidate.tested, other.tested).every(meet),
    )
    .map(({ method, tested }) => ({ by: method, tested }));
}

/** For each position, the calls of a family that convert the argument there. */
function convertedCalls({ targets }: CandidateFamily, arity: Arity): Product[] {
  const tested = targets.map((target) => target.tested);
  return targets.map(({ coercions }, position) => {
    const sources = coercions.flatMap(({ conversion, source }) =>
      conversion ? [source.tested] : [],
    );
    return positionsAt(tested.with(position, union(sources)), arity);
  });
}

/**
 * The rivals to test for at run time. A rival needs no test of its own if a wider one is tested
 * for, or if every call that it shares with the candidate has gone to an earlier candidate.
 */
function worthTesting(
  candidate: RankedCandidate,
  rivals: readonly RankedCandidate[],
): RankedCandidate[] {
  const listed = new Set(rivals);
  const holds = (wide: RankedCandidate, narrow: RankedCandidate): boolean =>
    rangeContains(outputsOf(wide.method), outputsOf(narrow.method)) &&
    zip(narrow.tested, wide.tested).every(([a, b]) => isSubset(a, b));
  // A guard may pass values outside its type, so only what is tested as declared can be relied on.
  const isAsDeclared = ({ types }: RankedCandidate): boolean =>
    types.every(({ tested, values }) => tested === values);
  const earlier = candidate.losesTo.filter(
    (other) => other.position < candidate.position && isAsDeclared(other),
  );
  const isSettled = (rival: RankedCandidate): boolean =>
    earlier.length > 0 &&
    isAsDeclared(candidate) &&
    isAsDeclared(rival) &&
    !findUncovered(intersectProducts(candidate.calls, rival.calls), callsTakenBy(earlier));
  return rivals.filter(
    (rival) =>
      !rival.winsOver.some(
        (wide) => wide.position > rival.position && listed.has(wide) && holds(wide, rival),
      ) && !isSettled(rival),
  );
}

/** Whether a call that matched one candidate is sure to pass a check of another's. */
function settles(matched: RankedCandidate, candidate: RankedCandidate, check: Check): boolean {
  switch (check.on) {
    case "argument": {
      const [passed, wanted] = [matched, candidate].map(({ tested }) => tested[check.position]) as [
        ValueSet,
        ValueSet,
      ];
      // The matched candidate may have tested only the outer form, and not the elements or
      // properties.
      const isShallow =
        passed !== wanted && [passed, wanted].every(({ shapes }) => shapes.some(hasInsides));
      return !isShallow && !isMoreOpen(passed, wanted) && isSubset(passed, wanted);
    }
    case "outputs":
      return rangeContains(check.range, outputsOf(matched.method));
    case "length":
      return true;
  }
}
