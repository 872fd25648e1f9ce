import { spend } from "./budget.js";
import { type CallForm, callForms } from "./call-forms.js";
import { type Arity, conversionsTo, positionsAt } from "./candidates.js";
import { ANY_COUNT, type Counts, rangesMeet } from "./counts.js";
import { findUncovered, intersectProducts, type Product } from "./difference.js";
import { uniqueBy } from "./lists.js";
import { idOf, memoize } from "./memo.js";
import {
  type ArgumentType,
  type Generic,
  type Method,
  ONE_OUTPUT,
  type OutputRange,
  outputsOf,
} from "./model.js";
import { outerSetsMeet } from "./outer-form.js";
import type { Ranking, Row } from "./ranking.js";
import { allowsLength, atLength, entries } from "./sequence.js";
import { isObjectKind, type Shape, union, type ValueSet } from "./value-set.js";

export interface Overload extends CallForm {
  /** Every method that can answer a call with arguments of these static types. */
  readonly answeredBy: readonly Method[];
  /** The literal output counts that it takes. */
  readonly counts: readonly OutputRange[];
  /** Whether it also takes a count known only as `number`. */
  readonly takesAnyCount: boolean;
}

export interface Overloads {
  readonly plain: readonly Overload[];
  /** Those of `.outputs`; none for a generic without an `@outputs` method. */
  readonly outputs: readonly Overload[];
}

export function planOverloads(
  generic: Generic,
  rankings: readonly Ranking[],
  counts: Counts,
): Overloads {
  const answers = new Answers(generic, rankings, counts);
  const forCounts = (range: OutputRange): Overload[] =>
    callForms(generic, rankings, range).map((form) => ({
      ...form,
      answeredBy: answers.to(form, range),
      counts: [range],
      takesAnyCount: false,
    }));
  const plain = forCounts(ONE_OUTPUT);
  if (!generic.methods.some(({ outputs }) => outputs)) return { plain, outputs: [] };

  const forLiteralCounts = counts.ranges.filter(({ max }) => max < Infinity).flatMap(forCounts);
  const forAnyCount = forCounts(ANY_COUNT).map((overload) => ({
    ...overload,
    counts: counts.ranges.filter((range) => answers.covers(overload, range)),
    takesAnyCount: true,
  }));
  return { plain, outputs: [...forLiteralCounts, ...forAnyCount] };
}

interface Impostors {
  readonly interfaces: readonly ArgumentType[];
  readonly brands: readonly ArgumentType[];
}

/** Works out which methods can run for arguments of some static types. */
class Answers {
  readonly #generic: Generic;
  readonly #rankings: readonly Ranking[];
  readonly #counts: Counts;
  readonly #allReturnAlike: boolean;

  constructor(generic: Generic, rankings: readonly Ranking[], counts: Counts) {
    this.#generic = generic;
    this.#rankings = rankings;
    this.#counts = counts;
    this.#allReturnAlike = new Set(generic.methods.map(resultKey)).size === 1;
  }

  to(form: CallForm, range: OutputRange): Method[] {
    const { methods } = this.#generic;
    const own = methods.find((method) => method === form.documentedBy);
    if (this.#allReturnAlike) return own ? [own] : methods.slice(0, 1);

    const found = new Set<Method>();
    for (const { arity, rows } of this.#rankings) {
      const calls = this.#calls(form, arity, range, this.#admitted);
      if (!calls) continue;
      spend(rows.length >> 3);
      for (const row of rows) {
        if (!found.has(row.method) && canAnswer(row, calls)) found.add(row.method);
      }
      if (arity.rest && findUncovered(calls, rows.map(callsOfRow))) {
        for (const method of this.#reachedByLongConversions(range)) found.add(method);
      }
    }
    // A method that can never run still needs something to return.
    const isOwnFirst = own && (found.size === 0 || found.has(own));
    return [...new Set(isOwnFirst ? [own, ...found] : found)];
  }

  /** Whether every call of this form has a method for these counts. */
  covers(form: CallForm, range: OutputRange): boolean {
    const own = this.#generic.methods.find((method) => method === form.documentedBy);
    if (own && rangesMeet(outputsOf(own), range)) return true;
    return this.#rankings.every(({ arity, rows }) => {
      const calls = this.#calls(form, arity, range, ({ values }) => values);
      return calls === undefined || !findUncovered(calls, rows.map(callsOfRow));
    });
  }

  #calls(
    { parameters }: CallForm,
    arity: Arity,
    range: OutputRange,
    valuesOf: (type: ArgumentType) => ValueSet,
  ): Product | undefined {
    if (arity.rest ? !parameters.rest : !allowsLength(parameters, arity.length)) return undefined;
    const sets = atLength(parameters, arity.length).map(({ types }) => union(types.map(valuesOf)));
    return [...positionsAt(sets, arity), this.#counts.asSet(range)];
  }

  /**
   * The compiler also lets in an interface where a class with the same members is expected, and a
   * branded primitive where an object is.
   */
  readonly #admitted: (type: ArgumentType) => ValueSet = memoize((type) => {
    const { shapes } = type.values;
    const { interfaces, brands } = this.#impostors();
    const lookalikes = [
      ...(shapes.some((shape) => shape.class) ? interfaces : []),
      ...(shapes.some(({ kind }) => kind === "nonprimitive") ? brands : []),
    ].filter(({ compiled }) => compiled.isAssignableTo(type.compiled));
    return union([type, ...lookalikes].map((each) => each.admitted()));
  });

  #knownImpostors: Impostors | undefined;

  #impostors(): Impostors {
    if (this.#knownImpostors) return this.#knownImpostors;
    const { methods, conversions } = this.#generic;
    const types = [
      ...methods.flatMap(({ parameters }) => entries(parameters)).map(({ type }) => type),
      ...conversions.map(({ from }) => from),
    ];
    const members = uniqueBy(
      types.flatMap((type) => type.members()),
      ({ compiled }) => compiled,
    );
    const having = (isOfKind: (shape: Shape) => unknown): ArgumentType[] =>
      members.filter(({ values: { shapes } }) => shapes.length === 1 && shapes.every(isOfKind));
    return (this.#knownImpostors = {
      interfaces: having((shape) => shape.properties && !shape.class),
      brands: having(({ kind, guards, erased }) => !isObjectKind(kind) && (guards ?? erased)),
    });
  }

  #reachedByLongConversions(range: OutputRange): Method[] {
    return this.#generic.methods.filter(
      (method) =>
        method.parameters.rest &&
        rangesMeet(outputsOf(method), range) &&
        entries(method.parameters).some(
          ({ type }) => conversionsTo(type, method, this.#generic).length > 0,
        ),
    );
  }
}

function callsOfRow({ calls }: Row): Product {
  return calls;
}

function canAnswer(row: Row, calls: Product): boolean {
  if (row.method.next?.passesResultOn) return false;
  const meets = (product: Product, other: Product): boolean =>
    product.every((set, position) => outerSetsMeet(set, other[position] as ValueSet));
  if (!meets(row.calls, calls)) return false;
  const shared = intersectProducts(calls, row.calls);
  if (shared.some(({ shapes }) => shapes.length === 0)) return false;
  const ahead = [
    ...row.losesTo.filter(({ method }) => !method.next?.passesResultOn),
    ...row.tiesWith,
  ].map(callsOfRow);
  return (
    findUncovered(
      shared,
      ahead.filter((other) => meets(other, shared)),
    ) !== undefined
  );
}

/** Equal for methods whose results are written alike. */
function resultKey(method: Method): string {
  const { result, next, outputs, typeParameters } = method;
  if (result.predicate || next?.passesResultOn || outputs) return `#${idOf(method)}`;
  return result.members
    .flat()
    .map((part) => {
      if (typeof part === "string") return part;
      return `#${idOf(typeParameters.length > 0 ? method : part)}`;
    })
    .join();
}
