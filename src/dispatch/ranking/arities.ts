import type { ArgumentType } from "../model/argument-type.js";
import type { Generic } from "../model/generic.js";
import type { Signature } from "../model/signature.js";
import { allowsLength, atLength, entries, fixedExtent, range } from "../sets/sequence.js";
import { type Sequence, setOf, type ValueSet } from "../sets/value-set.js";
import { conversionsTo } from "./conversions/conversion-fit.js";

/** A number of arguments. All calls that are longer than every fixed signature share one arity. */
export interface Arity {
  /** The number of arguments; with `rest`, the least number. */
  readonly length: number;
  /** Set for all longer calls together. Arguments past `named` then form one array. */
  readonly rest: { readonly named: number; readonly tail: number } | undefined;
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
function convertsLongCalls(generic: Generic): boolean {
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
