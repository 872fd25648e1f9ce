import { zip } from "../../util/lists.js";
import { idOf } from "../../util/memo.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { Generic } from "../model/generic.js";
import type { Signature } from "../model/signature.js";
import type { WantedParameter } from "../model/wanted-parameter.js";
import { type Arity, positionsAt, typesAt } from "../ranking/arities.js";
import { type Ranking, servedCalls } from "../ranking/ranking.js";
import { findUncovered, isSubset } from "../sets/difference.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { atLength } from "../sets/sequence.js";
import { type Product, tagsOf, type ValueSet } from "../sets/value-set.js";
import { findConvertedOutside } from "./converted-results.js";
import type { Finding, Missing } from "./findings.js";
import { findNextMismatches } from "./next-results.js";
import { findOutside } from "./outside.js";

const MAX_LISTED = 25;

export function findViolations(generic: Generic, rankings: readonly Ranking[]): Finding[] {
  const { contract, methods } = generic;
  return [
    ...(contract ? findOutside(contract, methods) : []),
    ...findConvertedOutside(generic, rankings),
    ...(contract?.signatures ?? []).flatMap((signature) =>
      findMissing(signature, contract?.isOpen === true, rankings),
    ),
    ...findNextMismatches(generic, rankings),
  ];
}

/** A type that one position of a call can have. */
interface TypeChoice {
  readonly type: ArgumentType;
  /** Whether it stands here for an abstract class or interface. */
  readonly isKnownClass: boolean;
}

/** The combinations of the `@generic`'s types that no method takes. */
function findMissing(
  contract: Signature,
  isOpen: boolean,
  rankings: readonly Ranking[],
): Missing[] {
  const missing = {
    members: new Map<string, WantedParameter[]>(),
    classes: new Map<string, WantedParameter[]>(),
  };
  for (const ranking of rankings) {
    for (const combination of uncovered(contract, isOpen, ranking)) {
      const list = combination.some(({ isKnownClass }) => isKnownClass) ? "classes" : "members";
      const key = combination.map(({ type }) => idOf(type.compiled)).join();
      missing[list].set(key, parameterList(contract, combination, ranking.arity));
      if (missing[list].size > MAX_LISTED) break;
    }
  }
  return [missing.members, missing.classes]
    .filter(({ size }) => size > 0)
    .map((combinations) => ({
      kind: "missing-method",
      contract,
      isOfKnownClasses: combinations === missing.classes,
      combinations: [...combinations.values()].slice(0, MAX_LISTED),
      hasMore: combinations.size > MAX_LISTED,
    }));
}

/** Depth-first search over the positions, which skips every prefix whose calls are all served. */
function* uncovered(
  contract: Signature,
  isOpen: boolean,
  ranking: Ranking,
): Generator<TypeChoice[]> {
  const { arity, budget } = ranking;
  const types = typesAt(contract, arity);
  if (!types) return;
  const choices = types.map((type) => withoutSubclasses(type.members().flatMap(choicesFor)));
  const served = servedCalls(ranking).map((calls) => calls.slice(0, -1));

  function* extend(
    chosen: readonly TypeChoice[],
    covers: readonly Product[],
  ): Generator<TypeChoice[]> {
    budget.spend(1 + covers.length);
    const sets = types?.map((type, index) => (chosen[index]?.type ?? type).values) ?? [];
    const calls = positionsAt(sets, arity);
    const near = covers.filter((cover) => zip(calls, cover).every(([a, b]) => outerSetsMeet(a, b)));
    if (!findUncovered(calls, near, budget)) return;
    const options = choices[chosen.length];
    if (options) {
      for (const choice of options) yield* extend([...chosen, choice], near);
    } else if (!isOpen || !isServedInPart(calls, near)) {
      yield [...chosen];
    }
  }
  yield* extend([], served);
}

function choicesFor(type: ArgumentType): TypeChoice[] {
  const classes = type.implementations();
  return (
    classes?.map((known) => ({ type: known, isKnownClass: true })) ?? [
      { type, isKnownClass: false },
    ]
  );
}

/** Where a subclass lacks a method, so does its parent, and a method for the parent serves both. */
function withoutSubclasses(choices: readonly TypeChoice[]): TypeChoice[] {
  const classes = choices.filter(({ type }) => type.values.shapes.some((shape) => shape.class));
  const isBelow = (own: TypeChoice, other: TypeChoice): boolean =>
    (own.isKnownClass || !other.isKnownClass) &&
    outerSetsMeet(own.type.values, other.type.values) &&
    isSubset(own.type.values, other.type.values) &&
    !isSubset(other.type.values, own.type.values);
  const covered = new Set(classes.filter((own) => classes.some((other) => isBelow(own, other))));
  return choices.filter((choice) => !covered.has(choice));
}

/**
 * An open generic over `unknown` or `object` leaves types to its users, so at such a position a
 * method for any part will do.
 */
function isServedInPart(calls: Product, covers: readonly Product[]): boolean {
  const isBoundless = ({ shapes }: ValueSet): boolean =>
    shapes.some((shape) => shape.kind === "nonprimitive" && tagsOf(shape).length === 0);
  if (!calls.some(isBoundless)) return false;
  const bounded = (product: Product): Product =>
    product.filter((_, position) => !isBoundless(calls[position] as ValueSet));
  return bounded(calls).length === 0 || !findUncovered(bounded(calls), covers.map(bounded));
}

function parameterList(
  contract: Signature,
  combination: readonly TypeChoice[],
  arity: Arity,
): WantedParameter[] {
  const parameters = atLength(contract.parameters, arity.length);
  return zip(parameters, combination).map(([parameter, { type }], position) => {
    const isRest = position === arity.rest?.named;
    const suffix = parameter === contract.parameters.rest && !isRest ? position + 1 : "";
    return { name: parameter.name + suffix, types: [type], isRest };
  });
}
