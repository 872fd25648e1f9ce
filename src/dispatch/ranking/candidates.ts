import { combinations } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import { type Conversion, type Generic, type Method, outputsOf } from "../model/generic.js";
import type { Counts } from "../model/output-counts.js";
import type { Signature } from "../model/signature.js";
import { Budget } from "../sets/budget.js";
import type { Product } from "../sets/difference.js";
import { allowsLength, atLength, entries, fixedExtent, range } from "../sets/sequence.js";
import { type Sequence, setOf, union, type ValueSet } from "../sets/value-set.js";
import { conversionsTo } from "./conversion-fit.js";

/** Calls that look alike to every signature of a generic. */
export interface Arity {
  /** The number of arguments; with `rest`, the least number. */
  readonly length: number;
  /** Set for all longer calls together. Arguments past `named` then form one array. */
  readonly rest: { readonly named: number; readonly tail: number } | undefined;
}

/** One way to serve calls of one arity: a method, with a conversion or none for each argument. */
export interface Candidate {
  readonly method: Method;
  readonly conversions: readonly (Conversion | undefined)[];
  /** The type that each argument must have. */
  readonly types: readonly ArgumentType[];
  /** The calls that it serves: a set a position, then the output count. */
  readonly calls: Product;
  /** The sets that the dispatcher tests, without the count. */
  readonly tested: Product;
  /** The method's own parameter types, which decide specificity. */
  readonly parameters: Product;
}

/** `listed` is how many rest arguments have their conversions listed; those of more are searched for. */
export function aritiesOf(generic: Generic, listed: number): Arity[] {
  const signatures: Signature[] = [...generic.methods];
  if (generic.contract) signatures.push(generic.contract);
  const sequences = signatures.map(({ parameters }) => parameters);
  const [head, tail] = fixedExtent(sequences);
  const named = head + (convertsLongCalls(generic) ? listed : 0);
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

/** One set an argument, as the positions of calls of this arity. */
export function positionsAt(sets: readonly ValueSet[], { rest }: Arity): ValueSet[] {
  if (!rest) return [...sets];
  const repeated = sets[rest.named] as ValueSet;
  const tail = sets.slice(rest.named + 1);
  const items: Sequence<ValueSet> = { head: [repeated], required: 1, rest: repeated, tail };
  return [...sets.slice(0, rest.named), setOf({ kind: "array", items })];
}

export function candidatesAt(
  generic: Generic,
  arity: Arity,
  counts: Counts,
  budget: Budget,
): Candidate[] {
  return generic.methods.flatMap((method) => {
    const own = typesAt(method, arity);
    if (!own || own.some(({ values }) => values.shapes.length === 0)) return [];
    const sets = (types: readonly ArgumentType[], view: "values" | "tested"): ValueSet[] =>
      positionsAt(
        types.map((type) => type[view]),
        arity,
      );
    const parameters = sets(own, "values");
    const choices = own.map((type) => [
      undefined,
      ...(arity.rest ? [] : conversionsTo(type, method, generic)),
    ]);
    budget.spend(100 * choices.reduce((count, options) => count * options.length, 1));
    return combinations(choices).map((conversions) => {
      const types = own.map((type, position) => conversions[position]?.from ?? type);
      const calls = [...sets(types, "values"), counts.asSet(outputsOf(method))];
      return { method, conversions, types, calls, tested: sets(types, "tested"), parameters };
    });
  });
}

/** What long calls may hold where a method takes them through conversions that no candidate lists. */
export function unlistedAt(generic: Generic, arity: Arity): Product[] {
  if (!arity.rest || !convertsLongCalls(generic)) return [];
  return generic.methods.flatMap((method) => {
    const sets = typesAt(method, arity)?.map((type) => {
      const sources = conversionsTo(type, method, generic).map(({ from }) => from);
      return union([type, ...sources].map(({ tested }) => tested));
    });
    return sets ? [positionsAt(sets, arity)] : [];
  });
}

export function isConverted({ conversions }: Candidate): boolean {
  return conversions.some((conversion) => conversion !== undefined);
}
