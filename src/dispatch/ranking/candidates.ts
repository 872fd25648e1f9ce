import type { ArgumentType } from "../model/argument-type.js";
import type { Conversion, Generic, Method } from "../model/generic.js";
import type { Signature } from "../model/signature.js";
import { findUncovered, intersectProducts } from "../sets/difference.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { allowsLength, atLength, entries, fixedExtent, range } from "../sets/sequence.js";
import { type Product, type Sequence, setOf, type ValueSet } from "../sets/value-set.js";
import { conversionsTo } from "./conversions/conversion-fit.js";
import { isRefusal } from "./conversions/nearness.js";

/** A number of arguments. All calls that are longer than every fixed signature share one arity. */
export interface Arity {
  /** The number of arguments; with `rest`, the least number. */
  readonly length: number;
  /** Set for all longer calls together. Arguments past `named` then form one array. */
  readonly rest: { readonly named: number; readonly tail: number } | undefined;
}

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

/**
 * A generic's arities. If rest arguments can be converted, each count up to `listed` is its own
 * arity.
 */
export function aritiesOf(generic: Generic, listed: number): Arity[] {
  const signatures = [...generic.methods, ...(generic.contract?.signatures ?? [])];
  return aritiesAmong(signatures, convertsLongCalls(generic) ? listed : 0);
}

/** The arities that some of the signatures take. Up to `listed` rest arguments get one each. */
export function aritiesAmong(signatures: readonly Signature[], listed: number): Arity[] {
  const sequences = signatures.map(({ parameters }) => parameters);
  const [head, tail] = fixedExtent(sequences);
  const named = head + listed;
  const exact = range(0, named + tail)
    .filter((length) => sequences.some((sequence) => allowsLength(sequence, length)))
    .map((length) => ({ length, rest: undefined }));
  const hasRest = sequences.some(({ rest }) => rest);
  return hasRest ? [...exact, { length: named + tail + 1, rest: { named, tail } }] : exact;
}

/** Whether calls of unbounded length can need conversions. */
export function convertsLongCalls(generic: Generic): boolean {
  return generic.methods.some(
    (method) =>
      method.parameters.rest &&
      entries(method.parameters).some(({ type }) => conversionsTo(type, method, generic).length),
  );
}

export function typesAt(signature: Signature, arity: Arity): ArgumentType[] | undefined {
  const { parameters } = signature;
  const applies = arity.rest ? parameters.rest : allowsLength(parameters, arity.length);
  return applies ? atLength(parameters, arity.length).map(({ type }) => type) : undefined;
}

/** Turns one set for each argument into a product, in which all rest arguments are one array. */
export function positionsAt(sets: readonly ValueSet[], { rest }: Arity): ValueSet[] {
  if (!rest) return [...sets];
  const repeated = sets[rest.named] as ValueSet;
  const tail = sets.slice(rest.named + 1);
  const items: Sequence<ValueSet> = { head: [repeated], required: 1, rest: repeated, tail };
  return [...sets.slice(0, rest.named), setOf({ kind: "array", items })];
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
