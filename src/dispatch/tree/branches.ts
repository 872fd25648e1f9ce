import { zip } from "../../util/lists.js";
import { idOf, memoize } from "../../util/memo.js";
import { hasErasedArguments } from "../model/erasure.js";
import { type Method, type OutputRange, outputsOf } from "../model/generic.js";
import { rangesMeet } from "../model/output-counts.js";
import { type Arity, positionsAt } from "../ranking/candidates.js";
import type { Approach } from "../ranking/conversions/approaches.js";
import { byPosition, callsTakenBy, type Ranking, rivalsOf, type Row } from "../ranking/ranking.js";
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
import { imitates, mayBeImitated } from "./imitations.js";
import { inTwoTries, widened } from "./last-resort.js";
import { isSelector } from "./predicate.js";
import { Pruner } from "./pruning.js";
import { type Claim, claimsAgainst } from "./rivals.js";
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
  /** Whether an argument's word for its class can be taken, since no call passes just any object there. */
  readonly isTrusted: (position: number) => boolean;
  /** Where a call that passes no step goes on, if some routes are not listed as rows. */
  readonly stage: ConversionStage | undefined;
  /** The rows that would tie with one that is about to run. */
  readonly rivalsOf: (row: Row) => readonly Pending[];
  /** Where a `@next` row's call goes on. */
  readonly after: (row: Row) => Branches;
}

export interface Setting {
  /** The output counts that can be asked for. */
  readonly counts: OutputRange;
  /** False where the dispatcher has not counted the arguments before it gets here. */
  readonly isLengthKnown: boolean;
  /** Whether only calls that compile need the right outcome. */
  readonly trustsTypes: boolean;
}

export function branchesFor(ranking: Ranking, setting: Setting): Branches {
  const { arity, rows, approaches } = ranking;
  const stage = conversionStage(ranking, setting.counts);
  const checksOf = memoize((row: Row): Check[] => {
    const claims = [...claimsAgainst(row, ranking), ...imitatorsOf(row, rows)];
    const checks = argumentChecks(row, claims, arity);
    const range = outputsOf(row.method);
    if (!contains(range, setting.counts)) checks.push({ on: "outputs", range });
    const last = row.tested.at(-1);
    if (!setting.isLengthKnown && last && hasKind(last, "undefined")) {
      checks.push({ on: "length", min: arity.length });
    }
    return checks;
  });
  const serving = rows.filter(({ method }) => rangesMeet(outputsOf(method), setting.counts));
  const classes = classesByPosition(serving.flatMap(checksOf));
  const classesAt: ClassesAt = (position) => classes.get(position) ?? [];

  const compiling = setting.trustsTypes ? compilingCalls(serving, ranking) : undefined;
  const isTrusted = (position: number): boolean =>
    compiling?.every((call) => !call[position]?.shapes.some(isAnyObject)) ?? false;
  // A test of an instance's fields sees type arguments that its set does not.
  const turnsAwayOwn = (row: Row): boolean =>
    checksOf(row).some(
      (check) =>
        check.on === "outputs" ||
        (check.on === "argument" &&
          !isSelector(check.test) &&
          row.tested[check.position]?.shapes.some(hasErasedArguments)),
    );

  /** `matched` is the `@next` row that the call comes from, and `done` all such methods so far. */
  const over = (
    candidates: readonly Row[],
    matched: Row | undefined,
    done: readonly Method[],
  ): Branches => {
    const included = new Set(candidates);
    const pending = (row: Row, passed: readonly (Row | undefined)[]): Pending => ({
      row,
      checks: checksOf(row).filter((check) => !passed.some((by) => by && settles(by, row, check))),
    });
    const { first, second, strict } = inTwoTries(
      candidates.map((row) => pending(row, [matched])),
      approaches.flatMap((each) => convertedCalls(each, arity)),
    );
    const steps = buildSteps(first, classesAt);
    for (const { row, checks } of second) {
      const run = { step: "run", row } as const;
      if (!endsCall(steps))
        steps.push(checks.length > 0 ? { step: "if", checks, then: [run] } : run);
    }
    const takenBy = (row: Row): Product | undefined =>
      strict.has(row) || turnsAwayOwn(row) ? undefined : row.tested.map(widened);
    return {
      arity,
      classesAt,
      stage,
      steps: compiling ? new Pruner(takenBy).prune(steps, compiling) : steps,
      isTrusted,
      rivalsOf: (row) =>
        second.find((each) => each.row === row)?.rivals ??
        worthTesting(
          row,
          rivalsOf(row).filter((rival) => included.has(rival)),
        ).map((rival) => pending(rival, [matched, row])),
      after: (row) => after(row, [...done, row.method]),
    };
  };
  const isServing = new Set(serving);
  const continuations = new Map<string, Branches>();
  const after = (row: Row, done: readonly Method[]): Branches => {
    const later = row.winsOver.filter(
      (next) => next.position > row.position && isServing.has(next),
    );
    // A method that has had the call may have a later row too, through conversions. It is skipped.
    const barred = done.filter((method) =>
      serving.some((other) => other.method === method && other.position > row.position),
    );
    const key = [idOf(row), ...barred.map(idOf).sort()].join();
    let branches = continuations.get(key);
    if (!branches) {
      const left = later.filter(({ method }) => !barred.includes(method)).sort(byPosition);
      continuations.set(key, (branches = over(left, row, barred)));
    }
    return branches;
  };
  return over(serving, undefined, []);
}

/** The rows that would share a call with this one, were their classes the built-ins they imitate. */
function imitatorsOf(row: Row, rows: readonly Row[]): Claim[] {
  if (!row.tested.some(({ shapes }) => shapes.some(mayBeImitated))) return [];
  const meet = ([own, other]: [ValueSet, ValueSet]): boolean =>
    outerSetsMeet(own, other) ||
    own.shapes.some((shape) => other.shapes.some((each) => imitates(each, shape)));
  return rows
    .filter(
      (other) =>
        other !== row &&
        !row.neighbours.includes(other) &&
        zip(row.tested, other.tested).every(meet),
    )
    .map(({ method, tested }) => ({ by: method, tested }));
}

/** For each position, the calls of an approach that convert the argument there. */
function convertedCalls({ targets }: Approach, arity: Arity): Product[] {
  const tested = targets.map((target) => target.tested);
  return targets.map(({ ways }, position) => {
    const sources = ways.flatMap(({ conversion, source }) => (conversion ? [source.tested] : []));
    return positionsAt(tested.with(position, union(sources)), arity);
  });
}

/**
 * The rivals to test for at run time. A rival needs no test of its own if a wider one is tested
 * for, or if every call that it shares with the row has gone to an earlier row.
 */
function worthTesting(row: Row, rivals: readonly Row[]): Row[] {
  const listed = new Set(rivals);
  const holds = (wide: Row, narrow: Row): boolean =>
    contains(outputsOf(wide.method), outputsOf(narrow.method)) &&
    zip(narrow.tested, wide.tested).every(([a, b]) => isSubset(a, b));
  // A guard may pass values outside its type, so only what is tested as declared can be relied on.
  const isAsDeclared = ({ types }: Row): boolean =>
    types.every(({ tested, values }) => tested === values);
  const earlier = row.losesTo.filter(
    (other) => other.position < row.position && isAsDeclared(other),
  );
  const isSettled = (rival: Row): boolean =>
    earlier.length > 0 &&
    isAsDeclared(row) &&
    isAsDeclared(rival) &&
    !findUncovered(intersectProducts(row.calls, rival.calls), callsTakenBy(earlier));
  return rivals.filter(
    (rival) =>
      !rival.winsOver.some(
        (wide) => wide.position > rival.position && listed.has(wide) && holds(wide, rival),
      ) && !isSettled(rival),
  );
}

function contains(outer: OutputRange, inner: OutputRange): boolean {
  return outer.min <= inner.min && inner.max <= outer.max;
}

/** Whether a call that matched one row is sure to pass a check of another's. */
function settles(matched: Row, row: Row, check: Check): boolean {
  switch (check.on) {
    case "argument": {
      const [passed, wanted] = [matched, row].map(({ tested }) => tested[check.position]) as [
        ValueSet,
        ValueSet,
      ];
      // The matched row may have tested only the outer form, and not the elements or properties.
      const isShallow =
        passed !== wanted && [passed, wanted].every(({ shapes }) => shapes.some(hasInsides));
      return !isShallow && !isMoreOpen(passed, wanted) && isSubset(passed, wanted);
    }
    case "outputs":
      return contains(check.range, outputsOf(matched.method));
    case "length":
      return true;
  }
}
