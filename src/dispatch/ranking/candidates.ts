import type { ArgumentType } from "../model/argument-type.js";
import type { Conversion, Method } from "../model/generic.js";
import { findUncovered, intersectProducts } from "../sets/difference.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import type { Product, ValueSet } from "../sets/value-set.js";
import { type Arity, positionsAt } from "./arities.js";
import { isRefusal } from "./conversions/nearness.js";

/**
 * One way to serve a call, as in overload resolution: a method, with a conversion or none for each
 * argument.
 */
export interface Candidate {
  readonly method: Method;
  readonly conversions: readonly (Conversion | undefined)[];
  /** The method's own parameter types, which decide specificity. */
  readonly parameters: Product;
  /** The type that each argument must have. */
  readonly types: readonly ArgumentType[];
  /** The calls that it serves: a set for each argument, and last the set of its output counts. */
  readonly calls: Product;
  /** The sets that the dispatcher tests, without the count. */
  readonly tested: Product;
}

/** A method's candidate that converts nothing. `served` is the set of its output counts. */
export function directCandidate(
  method: Method,
  types: readonly ArgumentType[],
  arity: Arity,
  served: ValueSet,
): Candidate {
  const sets = (view: "values" | "tested"): ValueSet[] =>
    positionsAt(
      types.map((type) => type[view]),
      arity,
    );
  const parameters = sets("values");
  const conversions = types.map(() => undefined);
  const calls = [...parameters, served];
  return { method, conversions, types, calls, tested: sets("tested"), parameters };
}

/** A direct candidate of a fixed arity, with some of its arguments converted. */
export function withConversions(
  direct: Candidate,
  conversions: Candidate["conversions"],
): Candidate {
  if (conversions.every((each) => each === undefined)) return direct;
  const types = direct.types.map((type, position) => conversions[position]?.from ?? type);
  return {
    ...direct,
    conversions,
    types,
    calls: [...types.map(({ values }) => values), ...direct.calls.slice(-1)],
    tested: types.map(({ tested }) => tested),
  };
}

/** Whether one of its conversions is declared `never`, and so throws before the method runs. */
export function refuses({ conversions }: Candidate): boolean {
  return conversions.some(isRefusal);
}

export function isConverted({ conversions }: Candidate): boolean {
  return conversions.some((conversion) => conversion !== undefined);
}

/** Whether a candidate gets any of `calls`, once the candidates `ahead` of it have taken theirs. */
export function canRun(
  candidate: Candidate,
  calls: Product,
  ahead: () => readonly Candidate[],
): boolean {
  const meet = (a: Product, b: Product): boolean =>
    a.every((set, position) => outerSetsMeet(set, b[position] as ValueSet));
  if (!meet(candidate.calls, calls)) return false;
  const shared = intersectProducts(calls, candidate.calls);
  if (shared.some(({ shapes }) => shapes.length === 0)) return false;
  const taken = ahead()
    .map((other) => other.calls)
    .filter((other) => meet(other, shared));
  return findUncovered(shared, taken) !== undefined;
}
