import { zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import { isErased } from "../model/erasure.js";
import { type Contract, type Generic, type Method, outputsOf } from "../model/generic.js";
import { serves } from "../model/output-counts.js";
import { acceptedCalls, callsOf, type Result } from "../model/signature.js";
import { type Arity, positionsAt, typesAt } from "../ranking/candidates.js";
import { callsTakenBy, type Ranking } from "../ranking/ranking.js";
import { findMisfit, findUncovered, fitsWithin, type Product } from "../sets/difference.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { atLength, entries } from "../sets/sequence.js";
import { tagsOf, type ValueSet } from "../sets/value-set.js";
import type { Breach } from "./breaches.js";

const MAX_LISTED = 25;

export function findBreaches(
  { contract, methods }: Generic,
  rankings: readonly Ranking[],
): Breach[] {
  return contract ? [...findOutside(contract, methods), ...findMissing(contract, rankings)] : [];
}

/** Methods that take or return more than the `@generic` declares. */
function findOutside(contract: Contract, methods: readonly Method[]): Breach[] {
  const calls = acceptedCalls(contract);
  return methods.flatMap((method): Breach[] => {
    const finding = { kind: "outside-generic", method, contract } as const;
    if (!fitsWithin(callsOf(method), calls)) {
      const example = findMisfit(callsOf(method), calls)?.().slice(1, -1);
      return [{ ...finding, part: "parameters", example }];
    }
    if (hasForeignType(method, contract)) return [{ ...finding, part: "parameters" }];
    const hasOwnResult = !method.next?.passesResultOn && serves(outputsOf(method), 1);
    return !hasOwnResult || resultFits(method.result, contract.result)
      ? []
      : [{ ...finding, part: "result" }];
  });
}

function resultFits(own: Result, declared: Result): boolean {
  return own.isGeneric || declared.isGeneric
    ? own.compiled.resembles(declared.compiled)
    : own.compiled.isAssignableTo(declared.compiled);
}

/** Whether a parameter is foreign to the contract in what is erased, as another `Box<T>` is. */
function hasForeignType(method: Method, contract: Contract): boolean {
  if (method.typeParameters.length + contract.typeParameters.length > 0) return false;
  if (method.parameters.tail.length + contract.parameters.tail.length > 0) return false;
  return entries(method.parameters).some(({ type }, position) => {
    const declared = (contract.parameters.head[position] ?? contract.parameters.rest)?.type;
    if (!declared || !isErased(type)) return false;
    const isForeign = ({ compiled }: ArgumentType): boolean =>
      !compiled.isAssignableTo(declared.compiled) &&
      !declared.members().some((member) => member.compiled.isAssignableTo(compiled));
    return type.members().some(isForeign);
  });
}

/** A type that one position of a call can have. */
interface Choice {
  readonly type: ArgumentType;
  /** Whether it stands here for an abstract class or interface. */
  readonly isKnownClass: boolean;
}

/** The combinations of the `@generic`'s types that no method takes. */
function findMissing(contract: Contract, rankings: readonly Ranking[]): Breach[] {
  const missing = { members: new Set<string>(), classes: new Set<string>() };
  for (const ranking of rankings) {
    for (const combination of uncovered(contract, ranking)) {
      const list = combination.some(({ isKnownClass }) => isKnownClass) ? "classes" : "members";
      missing[list].add(parameterList(contract, combination, ranking.arity));
      if (missing[list].size > MAX_LISTED) break;
    }
  }
  return [missing.members, missing.classes]
    .filter(({ size }) => size > 0)
    .map((combinations) => ({
      kind: "missing-method",
      contract,
      isOfKnownClasses: combinations === missing.classes,
      combinations: [...combinations].slice(0, MAX_LISTED),
      hasMore: combinations.size > MAX_LISTED,
    }));
}

function* uncovered(contract: Contract, { arity, rows, budget }: Ranking): Generator<Choice[]> {
  const types = typesAt(contract, arity);
  if (!types) return;
  const choices = types.map((type) => type.members().flatMap(choicesFor));
  const served = callsTakenBy(rows).map((calls) => calls.slice(0, -1));

  function* extend(chosen: readonly Choice[], covers: readonly Product[]): Generator<Choice[]> {
    budget.spend(1 + covers.length);
    const sets = types?.map((type, index) => (chosen[index]?.type ?? type).values) ?? [];
    const calls = positionsAt(sets, arity);
    const near = covers.filter((cover) => zip(calls, cover).every(([a, b]) => outerSetsMeet(a, b)));
    if (!findUncovered(calls, near, budget)) return;
    const options = choices[chosen.length];
    if (options) {
      for (const choice of options) yield* extend([...chosen, choice], near);
    } else if (!isServedInPart(calls, near, contract)) {
      yield [...chosen];
    }
  }
  yield* extend([], served);
}

function choicesFor(type: ArgumentType): Choice[] {
  const classes = type.implementations();
  return (
    classes?.map((known) => ({ type: known, isKnownClass: true })) ?? [
      { type, isKnownClass: false },
    ]
  );
}

/**
 * An open generic over `unknown` or `object` leaves types to its users, so at such a position a
 * method for any part will do.
 */
function isServedInPart(calls: Product, covers: readonly Product[], contract: Contract): boolean {
  const isBoundless = ({ shapes }: ValueSet): boolean =>
    shapes.some((shape) => shape.kind === "nonprimitive" && tagsOf(shape).length === 0);
  if (!contract.isOpen || !calls.some(isBoundless)) return false;
  const bounded = (product: Product): Product =>
    product.filter((_, position) => !isBoundless(calls[position] as ValueSet));
  return bounded(calls).length === 0 || !findUncovered(bounded(calls), covers.map(bounded));
}

function parameterList(contract: Contract, combination: readonly Choice[], arity: Arity): string {
  const parameters = atLength(contract.parameters, arity.length);
  return zip(parameters, combination)
    .map(([parameter, { type }], position) => {
      if (position === arity.rest?.named) return `...${parameter.name}: ${type.display}[]`;
      const suffix = parameter === contract.parameters.rest ? position + 1 : "";
      return `${parameter.name}${suffix}: ${type.display}`;
    })
    .join(", ");
}
