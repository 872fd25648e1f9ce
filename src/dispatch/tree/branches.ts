import { zip } from "../../util/lists.js";
import { idOf, memoize } from "../../util/memo.js";
import { type Method, type OutputRange, outputsOf } from "../model/generic.js";
import { rangesMeet } from "../model/output-counts.js";
import type { Arity } from "../ranking/candidates.js";
import { byPosition, callsTakenBy, type Ranking, rivalsOf, type Row } from "../ranking/ranking.js";
import { findUncovered, intersectProducts, isSubset } from "../sets/difference.js";
import { hasInsides, hasKind, type ValueSet } from "../sets/value-set.js";
import { argumentChecks, classesByPosition } from "./argument-checks.js";
import { conversionStage, type ConversionStage } from "./conversion-stage.js";
import { claimsAgainst } from "./rivals.js";
import { buildSteps, type Check, type ClassesAt, type Pending, type Step } from "./steps.js";

/** The decision tree for calls of one arity, or for what a `@next` method leaves of them. */
export interface Branches {
  readonly arity: Arity;
  readonly steps: readonly Step[];
  readonly classesAt: ClassesAt;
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
}

export function branchesFor(ranking: Ranking, setting: Setting): Branches {
  const { arity, rows } = ranking;
  const stage = conversionStage(ranking, setting.counts);
  const checksOf = memoize((row: Row): Check[] => {
    const checks = argumentChecks(row, claimsAgainst(row, ranking), arity);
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
    return {
      arity,
      classesAt,
      stage,
      steps: buildSteps(
        candidates.map((row) => pending(row, [matched])),
        classesAt,
      ),
      rivalsOf: (row) =>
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
      return !isShallow && isSubset(passed, wanted);
    }
    case "outputs":
      return contains(check.range, outputsOf(matched.method));
    case "length":
      return true;
  }
}
