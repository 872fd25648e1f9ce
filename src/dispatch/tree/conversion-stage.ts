import { memoize } from "../../util/memo.js";
import { type Generic, type Method, type OutputRange, outputsOf } from "../model/generic.js";
import { rangesMeet } from "../model/output-counts.js";
import { typesAt } from "../ranking/candidates.js";
import type { Approach } from "../ranking/conversions/approaches.js";
import { rivalWays, type Target, targetOf, type Way } from "../ranking/conversions/targets.js";
import type { Ranking } from "../ranking/ranking.js";
import { mapSequence, range } from "../sets/sequence.js";
import type { NominalClass, Sequence, ValueSet } from "../sets/value-set.js";
import { classesByPosition } from "./argument-checks.js";
import type { Predicate } from "./predicate.js";
import { predicateFor } from "./set-predicates.js";

/** What a call goes through when it matches no row: each method's cost is summed, and the least wins. */
export interface ConversionStage {
  readonly entries: readonly StageEntry[];
  /** The classes that its tests tell apart, each ahead of its subclasses. */
  readonly classes: readonly NominalClass[];
}

export interface StageEntry {
  readonly approach: Approach;
  readonly targets: readonly TestedTarget[];
  /** The output counts to test for, unless it serves all that can be asked for. */
  readonly counts: OutputRange | undefined;
  /** Later entries that leave the winner in doubt where they cost as little. */
  readonly doubts: readonly Doubt[];
}

export interface Doubt {
  readonly rival: Approach;
  /** The rival is beaten if one of these costs as little too. */
  readonly unless: readonly Approach[];
}

export interface TestedTarget {
  readonly target: Target;
  readonly ways: readonly TestedWay[];
}

export interface TestedWay extends Way {
  readonly test: Predicate;
  /** The tests of other ways that would serve as well. */
  readonly rivals: readonly Predicate[];
}

export function conversionStage(
  ranking: Ranking,
  counts: OutputRange,
): ConversionStage | undefined {
  const { generic, arity, rows } = ranking;
  const serving = ranking.approaches.filter(({ method }) => rangesMeet(outputsOf(method), counts));
  if (serving.length === 0) return undefined;

  const promised = (generic.contract?.signatures ?? []).map((each) => typesAt(each, arity));
  const testedAt = range(0, arity.length - 1).map((position) => {
    const ways = serving.flatMap(({ targets }) => (targets[position] as Target).ways);
    const taken = [...rows.map(({ types }) => types), ...promised].map(
      (types) => types?.[position],
    );
    const types = [...ways.map(({ source }) => source), ...taken];
    const rivals = [...new Set(types.flatMap((type) => type?.tested ?? []))];
    return memoize((target: Target) => testedTarget(target, rivals, generic));
  });
  const entries = serving.map((approach, index): StageEntry => {
    const served = outputsOf(approach.method);
    return {
      approach,
      targets: testedAt.map((tested, position) => tested(approach.targets[position] as Target)),
      counts: served.min <= counts.min && counts.max <= served.max ? undefined : served,
      doubts: doubtsOf(approach, serving.slice(index + 1)),
    };
  });

  const targets = new Set(entries.flatMap((entry) => entry.targets));
  const checks = [...targets]
    .flatMap(({ ways }) => ways.flatMap(({ test }) => outerParts(test)))
    .map((test) => ({ on: "argument", position: 0, test }) as const);
  return { entries, classes: classesByPosition(checks).get(0) ?? [] };
}

function testedTarget(target: Target, rivals: readonly ValueSet[], generic: Generic): TestedTarget {
  const testOf = ({ source }: Way): Predicate => predicateFor(source.tested, rivals);
  return {
    target,
    ways: target.ways.map((way) => ({
      ...way,
      test: testOf(way),
      rivals: rivalWays(way, target, generic).map(testOf),
    })),
  };
}

/** The ways into each of a method's parameters, for arguments that `next` was given. */
export function targetsOf(method: Method, generic: Generic): Sequence<TestedTarget> {
  return mapSequence(method.parameters, ({ type }) => {
    const target = targetOf(type, method, generic);
    return testedTarget(
      target,
      target.ways.map(({ source }) => source.tested),
      generic,
    );
  });
}

function doubtsOf(own: Approach, later: readonly Approach[]): Doubt[] {
  return later.flatMap((rival) => {
    // Only where three or more beat each other in a ring does one lose to a later one.
    if (own.losesTo.includes(rival) || own.mayLoseTo.includes(rival)) return { rival, unless: [] };
    if (!own.undecided.includes(rival)) return [];
    return { rival, unless: rival.losesTo.filter((other) => later.includes(other)) };
  });
}

function outerParts(test: Predicate): readonly Predicate[] {
  return test.op === "all" || test.op === "any" ? test.tests.flatMap(outerParts) : [test];
}
