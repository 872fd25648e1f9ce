import { type Arity, conversionsTo, positionsAt, typesAt } from "./candidates.js";
import { serves } from "./counts.js";
import { findUncovered, fitsWithin, intersectProducts, type Product } from "./difference.js";
import { intersectRelated } from "./intersection.js";
import { uniqueBy, zip } from "./lists.js";
import { type ArgumentType, type Method, outputsOf } from "./model.js";
import type { Plan } from "./plan.js";
import { judge, type Rule } from "./precedence.js";
import type { Ranking, Row } from "./ranking.js";
import { allowsLength, atLength, tupleOf } from "./sequence.js";
import { setOf, type ValueSet } from "./value-set.js";

/** How one method fares in a call. */
export type Fate =
  | { readonly fate: "wins"; readonly row: Row }
  | { readonly fate: "ties"; readonly row: Row }
  /** It takes the call for some values of the arguments' types. */
  | { readonly fate: "wins-some"; readonly row: Row }
  | { readonly fate: "loses"; readonly to: Row; readonly rule: Rule | undefined }
  | { readonly fate: "wrong-length" | "wrong-count" }
  /** It fits a long call through conversions, which are then ranked at run time. */
  | { readonly fate: "converts-late" }
  | { readonly fate: "wrong-type"; readonly position: number; readonly wanted: ArgumentType };

/** The rows that take the plainest calls with some argument types. */
export interface Resolution {
  /** One row, or none, or those that tie. */
  readonly winners: readonly Row[];
  /** Rows ahead of those that take some of the calls. */
  readonly partial: readonly Row[];
  /** Whether every such call has a method. */
  readonly isCovered: boolean;
  readonly applicable: readonly Row[];
}

function rankingFor({ rankings }: Plan, length: number): Ranking | undefined {
  const last = rankings.at(-1);
  return last && length >= last.arity.length
    ? last
    : rankings.find(({ arity }) => arity.length === length);
}

function productFor(sets: readonly ValueSet[], arity: Arity): Product {
  if (!arity.rest) return positionsAt(sets.slice(0, arity.length), arity);
  const items = sets.slice(arity.rest.named);
  const rest = setOf({ kind: "array", items: tupleOf(items) });
  return [...sets.slice(0, arity.rest.named), rest];
}

export function resolveCall(plan: Plan, types: readonly ArgumentType[], count: number): Resolution {
  const ranking = rankingFor(plan, types.length);
  if (!ranking) return { winners: [], partial: [], isCovered: false, applicable: [] };
  const call = productFor(
    types.map(({ values }) => values),
    ranking.arity,
  );
  const argumentsOf = (row: Row): Product => row.calls.slice(0, -1);
  const applicable = ranking.rows.filter(
    (row) =>
      serves(outputsOf(row.method), count) &&
      zip(call, row.calls).every(
        ([given, wanted]) => intersectRelated(given, wanted).shapes.length > 0,
      ),
  );
  const takesAll = (row: Row): boolean =>
    zip(call, row.calls).every(([given, wanted]) => fitsWithin(given, wanted));
  const first = applicable.find(takesAll);
  const winners = first
    ? [first, ...first.tiesWith.filter((row) => applicable.includes(row) && takesAll(row))]
    : [];
  const partial = applicable.filter((row) => {
    const ahead = row.losesTo.filter((other) => applicable.includes(other)).map(argumentsOf);
    const isAhead = !first || row.position < first.position;
    return isAhead && findUncovered(intersectProducts(call, row.calls), ahead) !== undefined;
  });
  const left = findUncovered(call, partial.map(argumentsOf)) !== undefined;
  return {
    winners: left ? winners : [],
    partial,
    isCovered: !left || first !== undefined,
    applicable,
  };
}

export function fateOf(
  method: Method,
  plan: Plan,
  types: readonly ArgumentType[],
  count: number,
  resolution: Resolution,
): Fate {
  const { winners, partial, applicable } = resolution;
  const isOwn = (row: Row): boolean => row.method === method;
  const winner = winners.find(isOwn);
  if (winner) return { fate: winners.length > 1 ? "ties" : "wins", row: winner };
  const some = partial.find(isOwn);
  if (some) return { fate: "wins-some", row: some };
  const row = applicable.find(isOwn);
  const ahead = winners[0] ?? partial[0];
  if (row && ahead) return { fate: "loses", to: ahead, rule: judge(ahead, row)?.rule };

  const arity = rankingFor(plan, types.length)?.arity;
  const length = arity && !arity.rest ? arity.length : types.length;
  if (!allowsLength(method.parameters, length)) return { fate: "wrong-length" };
  if (!serves(outputsOf(method), count)) return { fate: "wrong-count" };
  const wanted = atLength(method.parameters, length).map(({ type }) => type);
  const fits = (type: ArgumentType, position: number): boolean =>
    [type, ...conversionsTo(type, method, plan.generic).map(({ from }) => from)].some(
      ({ values }) => fitsWithin((types[position] as ArgumentType).values, values),
    );
  const position = wanted.findIndex((type, index) => !fits(type, index));
  if (position >= 0)
    return { fate: "wrong-type", position, wanted: wanted[position] as ArgumentType };
  return { fate: "converts-late" };
}

/** The types that are worth a row or column of a grid, for each position of one arity. */
export function axesOf({ generic }: Plan, { arity, rows }: Ranking): ArgumentType[][] {
  const declared = generic.contract && typesAt(generic.contract, arity);
  return Array.from({ length: arity.length }, (_, position) => {
    const types = [...rows.map((row) => row.types[position]), declared?.[position]]
      .flatMap((type) => type?.members() ?? [])
      .flatMap((type) => [...(type.implementations() ?? []), type]);
    return uniqueBy(types, ({ compiled }) => compiled);
  });
}
