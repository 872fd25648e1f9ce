import { memoize } from "../../util/memo.js";
import { type Generic, type Method, type OutputRange, outputsOf } from "../model/generic.js";
import { rangeContains, rangesMeet } from "../model/output-counts.js";
import { typesAt } from "../ranking/arities.js";
import type { CandidateFamily } from "../ranking/conversions/families.js";
import {
  type ConversionTarget,
  conversionTargetOf,
  type PricedCoercion,
  tiedCoercions,
} from "../ranking/conversions/targets.js";
import type { Ranking } from "../ranking/ranking.js";
import { mapSequence, range } from "../sets/sequence.js";
import type { NominalClass, Sequence, ValueSet } from "../sets/value-set.js";
import { classesByPosition } from "./argument-checks.js";
import type { Predicate } from "./predicates/predicate.js";
import { predicateFor } from "./predicates/set-predicates.js";

/**
 * The fallback for a call that matches no method directly, where the converting candidates are too
 * many to list: it sums each method's conversion costs, and runs the cheapest.
 */
export interface ConversionStage {
  readonly entries: readonly StageEntry[];
  /** The classes that its tests tell apart, each ahead of its subclasses. */
  readonly classes: readonly NominalClass[];
}

export interface StageEntry {
  readonly family: CandidateFamily;
  readonly targets: readonly TestedTarget[];
  /** The output counts to test for, unless it serves all that can be asked for. */
  readonly counts: OutputRange | undefined;
  /** Later entries that may tie with it at equal cost. The run-time search then decides. */
  readonly possibleTies: readonly PossibleTie[];
}

interface PossibleTie {
  readonly rival: CandidateFamily;
  /** There is no tie if one of these has the same cost too, since it beats the rival. */
  readonly unless: readonly CandidateFamily[];
}

export interface TestedTarget {
  readonly target: ConversionTarget;
  readonly coercions: readonly TestedCoercion[];
}

export interface TestedCoercion extends PricedCoercion {
  readonly test: Predicate;
  /** The tests of other coercions that would serve as well. */
  readonly rivals: readonly Predicate[];
}

export function conversionStage(
  ranking: Ranking,
  counts: OutputRange,
): ConversionStage | undefined {
  const { generic, arity, candidates } = ranking;
  const serving = ranking.families.filter(({ method }) => rangesMeet(outputsOf(method), counts));
  if (serving.length === 0) return undefined;

  const promised = (generic.contract?.signatures ?? []).map((each) => typesAt(each, arity));
  const testedAt = range(0, arity.length - 1).map((position) => {
    const coercions = serving.flatMap(
      ({ targets }) => (targets[position] as ConversionTarget).coercions,
    );
    const taken = [...candidates.map(({ types }) => types), ...promised].map(
      (types) => types?.[position],
    );
    const types = [...coercions.map(({ source }) => source), ...taken];
    const rivals = [...new Set(types.flatMap((type) => type?.tested ?? []))];
    return memoize((target: ConversionTarget) => testedTarget(target, rivals, generic));
  });
  const entries = serving.map((family, index): StageEntry => {
    const served = outputsOf(family.method);
    return {
      family,
      targets: testedAt.map((tested, position) =>
        tested(family.targets[position] as ConversionTarget),
      ),
      counts: rangeContains(served, counts) ? undefined : served,
      possibleTies: possibleTiesAmong(family, serving.slice(index + 1)),
    };
  });

  const targets = new Set(entries.flatMap((entry) => entry.targets));
  const checks = [...targets]
    .flatMap(({ coercions }) => coercions.flatMap(({ test }) => outerParts(test)))
    .map((test) => ({ on: "argument", position: 0, test }) as const);
  return { entries, classes: classesByPosition(checks).get(0) ?? [] };
}

function testedTarget(
  target: ConversionTarget,
  rivals: readonly ValueSet[],
  generic: Generic,
): TestedTarget {
  const testOf = ({ source }: PricedCoercion): Predicate => predicateFor(source.tested, rivals);
  return {
    target,
    coercions: target.coercions.map((coercion) => ({
      ...coercion,
      test: testOf(coercion),
      rivals: tiedCoercions(coercion, target, generic).map(testOf),
    })),
  };
}

/** The coercions into each of a method's parameters, for arguments that `next` was given. */
export function targetsOf(method: Method, generic: Generic): Sequence<TestedTarget> {
  return mapSequence(method.parameters, ({ type }) => {
    const target = conversionTargetOf(type, method, generic);
    return testedTarget(
      target,
      target.coercions.map(({ source }) => source.tested),
      generic,
    );
  });
}

function possibleTiesAmong(own: CandidateFamily, later: readonly CandidateFamily[]): PossibleTie[] {
  return later.flatMap((rival) => {
    // A family loses to a later one only where "beats" has a cycle.
    if (own.losesTo.includes(rival) || own.mayLoseTo.includes(rival)) return { rival, unless: [] };
    if (!own.undecided.includes(rival)) return [];
    return { rival, unless: rival.losesTo.filter((other) => later.includes(other)) };
  });
}

function outerParts(test: Predicate): readonly Predicate[] {
  return test.op === "all" || test.op === "any" ? test.tests.flatMap(outerParts) : [test];
}
