import { groupBy, uniqueBy } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import { differOnlyWhenErased } from "../model/erasure.js";
import { type Generic, type Method, type OutputRange, outputsOf } from "../model/generic.js";
import { rangesMeet } from "../model/output-counts.js";
import type { Signature } from "../model/signature.js";
import { convertsLongCalls, isConverted } from "../ranking/candidates.js";
import { conversionsTo } from "../ranking/conversion-fit.js";
import { callsTakenBy, depthBehind, type Ranking, type Row } from "../ranking/ranking.js";
import { compareProducts } from "../ranking/specificity.js";
import { findUncovered, isSubset, type Product } from "../sets/difference.js";
import { atLength, mapSequence, range, tupleOf } from "../sets/sequence.js";
import { EVERYTHING, type Sequence, union } from "../sets/value-set.js";
import { mergeableMethods } from "./merging.js";

/** A parameter list that callers may use: the left half of an overload. */
export interface CallForm {
  /** Each parameter takes the union of its types. */
  readonly parameters: Sequence<{ readonly name: string; readonly types: readonly ArgumentType[] }>;
  /** The signature that it repeats word for word, if any. */
  readonly verbatim: Signature | undefined;
  readonly documentedBy: Signature | undefined;
  /** For a form of unions, the methods whose type parameters it keeps. */
  readonly merged?: readonly Method[];
}

/** The forms for some output counts. TypeScript takes the first that fits, so narrow ones lead. */
export function callForms(
  generic: Generic,
  rankings: readonly Ranking[],
  counts: OutputRange,
): CallForm[] {
  const isServing = (method: Method): boolean => rangesMeet(outputsOf(method), counts);
  const serving = rankings.map((ranking) => ({
    ...ranking,
    rows: ranking.rows.filter(({ method }) => isServing(method)),
  }));
  const rows = serving.flatMap((ranking) => ranking.rows);
  const converted = rows.filter((row) => isConverted(row) && row.isReachable);
  const contract = generic.contract && counts.min <= 1 && 1 <= counts.max ? [generic.contract] : [];
  return [
    ...narrowestFirst(rows.filter((row) => !isConverted(row))).map(verbatimForm),
    ...converted.map(convertedForm),
    ...(convertsLongCalls(generic)
      ? generic.methods.filter(isServing).flatMap((method) => convertedRestForm(method, generic))
      : []),
    ...serving.flatMap((ranking) => unionForms(ranking, generic.contract)),
    ...contract.map(verbatimForm),
  ];
}

/** By specificity alone: a wide method with a high priority must not hide the narrow ones. */
function narrowestFirst(rows: readonly Row[]): Method[] {
  const rowsOf = groupBy(rows, ({ method }) => method);
  const narrower = (row: Row): Row[] =>
    row.neighbours.filter(
      (other) =>
        !isConverted(other) && compareProducts(other.parameters, row.parameters) === "narrower",
    );
  const depthOf = depthBehind<Method>((method) =>
    (rowsOf.get(method) ?? []).flatMap(narrower).map((row) => row.method),
  );
  const hasRest = (method: Method): number => (method.parameters.rest ? 1 : 0);
  return [...rowsOf.keys()].sort((a, b) => depthOf(a) - depthOf(b) || hasRest(a) - hasRest(b));
}

function verbatimForm(signature: Signature): CallForm {
  return {
    parameters: mapSequence(signature.parameters, ({ name, type }) => ({ name, types: [type] })),
    verbatim: signature,
    documentedBy: signature,
  };
}

function namesAt({ parameters }: Signature, length: number): string[] {
  return atLength(parameters, length).map((parameter, position) =>
    parameter === parameters.rest ? `${parameter.name}${position + 1}` : parameter.name,
  );
}

function convertedForm({ method, types }: Row): CallForm {
  const parameters = namesAt(method, types.length).map((name, position) => ({
    name,
    types: [types[position] as ArgumentType],
  }));
  return { parameters: tupleOf(parameters), verbatim: undefined, documentedBy: method };
}

function convertedRestForm(method: Method, generic: Generic): CallForm[] {
  if (!method.parameters.rest) return [];
  const parameters = mapSequence(method.parameters, ({ name, type }) => ({
    name,
    types: [type, ...conversionsTo(type, method, generic).map(({ from }) => from)],
  }));
  return [{ parameters, verbatim: undefined, documentedBy: method }];
}

/** The unions of the types at each position, where every combination has a method. */
function unionForms({ arity, rows }: Ranking, contract: Signature | undefined): CallForm[] {
  if (arity.rest || rows.length < 2) return [];
  const served = callsTakenBy(rows).map((calls) => calls.slice(0, -1));
  const direct = rows.filter((row) => !isConverted(row));
  const converted = rows.filter((row) => isConverted(row) && row.isReachable);
  const coveredUnions = (some: readonly Row[]): ArgumentType[][] | undefined => {
    const unions = range(0, arity.length - 1).map((position) => distinctTypes(some, position));
    return isCovered(unions, served) ? unions : undefined;
  };
  const widest =
    coveredUnions(rows) ?? (direct.length < rows.length ? coveredUnions(direct) : undefined);
  // Conversions tie some types into a tower, whose unions are callable whatever stands beside it.
  const tower = arity.length > 1 && converted.length > 1 ? coveredUnions(converted) : undefined;
  const isTowerWidest = tower?.every((types, position) =>
    widest?.[position]?.every((own) => types.some((type) => accepts(type, own))),
  );
  // The compiler is slow to ask, so sets of values rule out what they can first.
  const takesAll = ({ types }: Row, unions: readonly ArgumentType[][]): boolean =>
    [holdsValuesOf, accepts].every((holds) =>
      types.every((own, position) => unions[position]?.every((type) => holds(own, type))),
    );

  const names = rows.map(({ method }) => namesAt(method, arity.length));
  return [tower, isTowerWidest ? undefined : widest].flatMap((unions) => {
    if (!unions || direct.some((row) => takesAll(row, unions))) return [];
    const parameters = unions.map((types, position) => {
      const agreed = new Set(names.map((each) => each[position]));
      const name =
        contract?.parameters.head[position]?.name ?? (agreed.size === 1 && [...agreed][0]);
      return { name: name || (arity.length === 1 ? "value" : `arg${position + 1}`), types };
    });
    const form = { parameters: tupleOf(parameters), verbatim: undefined, documentedBy: contract };
    const widest = parameters.map(({ name, types }) => ({ name, types: widestOf(types) }));
    const erased = { ...form, parameters: tupleOf(widest) };
    if (rows.every(({ method }) => method.typeParameters.length === 0)) return [erased];
    const merged = mergeableMethods(rows);
    // The erased form takes what inference cannot, but must not hide a generic contract.
    return [
      ...(merged ? [{ ...form, merged }] : []),
      ...(contract?.typeParameters.length ? [] : [erased]),
    ];
  });
}

function distinctTypes(rows: readonly Row[], position: number): ArgumentType[] {
  const types = rows.map((row) => row.types[position] as ArgumentType);
  return uniqueBy(types, ({ compiled }) => compiled);
}

/** Comparing is quadratic, and a longer union is past reading anyway. */
const MAX_COMPARED = 64;

/** Leaves out the types that another in the list takes in. */
function widestOf(types: readonly ArgumentType[]): readonly ArgumentType[] {
  if (types.length > MAX_COMPARED) return types;
  return types.filter(
    (type, index) =>
      !types.some(
        (other, at) =>
          at !== index && accepts(other, type) && (at < index || !accepts(type, other)),
      ),
  );
}

function holdsValuesOf(wide: ArgumentType, narrow: ArgumentType): boolean {
  return isSubset(narrow.values, wide.values);
}

function accepts(wide: ArgumentType, narrow: ArgumentType): boolean {
  if (wide.compiled === narrow.compiled || wide.values === EVERYTHING) return true;
  return holdsValuesOf(wide, narrow) && narrow.compiled.isAssignableTo(wide.compiled);
}

function isCovered(positions: readonly ArgumentType[][], served: readonly Product[]): boolean {
  const unions = positions.map((types) => union(types.map(({ values }) => values)));
  // Sets of values take `Box<number>` for `Box<string>`, so they cannot vouch for such pairs.
  const mixesErased = positions.some(differOnlyWhenErased);
  return positions.length === 1 || (!mixesErased && !findUncovered(unions, served));
}
