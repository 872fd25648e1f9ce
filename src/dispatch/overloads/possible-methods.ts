import { groupBy, uniqueBy } from "../../util/lists.js";
import { idOf, memoize } from "../../util/memo.js";
import type { ArgumentType } from "../model/argument-type.js";
import { isBrandedPrimitive } from "../model/erasure.js";
import { type Generic, type Method, type OutputRange, outputsOf } from "../model/generic.js";
import { type Counts, rangesMeet } from "../model/output-counts.js";
import { type Arity, positionsAt } from "../ranking/candidates.js";
import { conversionsTo } from "../ranking/conversion-fit.js";
import { byPosition, type Ranking, type Row } from "../ranking/ranking.js";
import { findUncovered, intersectProducts, isSubset, type Product } from "../sets/difference.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { allowsLength, atLength, entries } from "../sets/sequence.js";
import { type Shape, union, type ValueSet } from "../sets/value-set.js";
import type { CallForm } from "./call-forms.js";

interface Impostors {
  readonly interfaces: readonly ArgumentType[];
  readonly brands: readonly ArgumentType[];
  readonly lists: readonly ArgumentType[];
}

/** Works out which methods can run for arguments of some static types. */
export class PossibleMethods {
  readonly #generic: Generic;
  readonly #rankings: readonly Ranking[];
  readonly #counts: Counts;
  readonly #allReturnAlike: boolean;
  readonly #found = new Map<string, readonly Method[]>();

  constructor(generic: Generic, rankings: readonly Ranking[], counts: Counts) {
    this.#generic = generic;
    this.#rankings = rankings;
    this.#counts = counts;
    this.#allReturnAlike = new Set(generic.methods.map(resultKey)).size === 1;
  }

  of(form: CallForm, range: OutputRange): readonly Method[] {
    const { methods } = this.#generic;
    const own = methodOf(form);
    if (this.#allReturnAlike) return own ? [own] : methods.slice(0, 1);

    const lists = this.#rankings.flatMap((ranking) => {
      const calls = this.#calls(form, ranking.arity, range, this.#admitted);
      if (!calls) return [];
      const isOpenEnded = ranking.arity.rest && findUncovered(calls, ranking.rows.map(callsOfRow));
      return [
        this.#reachedBy(calls, ranking, own),
        ...(isOpenEnded ? [this.#reachedByLongConversions(range)] : []),
      ];
    });
    const found = lists.length === 1 ? (lists[0] as Method[]) : [...new Set(lists.flat())];
    // A method that can never run still needs something to return.
    return found.length === 0 && own ? [own] : found;
  }

  /** Whether every call of this form has a method for these counts. */
  covers(form: CallForm, range: OutputRange): boolean {
    const own = methodOf(form);
    if (own && rangesMeet(outputsOf(own), range)) return true;
    return this.#rankings.every(({ arity, rows }) => {
      const calls = this.#calls(form, arity, range, ({ values }) => values);
      return calls === undefined || !findUncovered(calls, rows.map(callsOfRow));
    });
  }

  /** Look-alike classes give many overloads the very same calls, so those are searched once. */
  #reachedBy(calls: Product, ranking: Ranking, own: Method | undefined): readonly Method[] {
    const key = [ranking, ...calls].map(idOf).join();
    const known = this.#found.get(key);
    if (known) return known;
    const home =
      own &&
      rowsByMethod(ranking)
        .get(own)
        ?.find((row) => holdsAll(row, calls));
    const beaten = new Set(home?.method.next?.passesResultOn ? [] : home?.winsOver);
    const rows = home
      ? [home, ...home.neighbours.filter((row) => !beaten.has(row))].sort(byPosition)
      : ranking.rows;
    ranking.budget.spend(rows.length >> 3);
    const found = new Set<Method>();
    for (const row of rows) if (!found.has(row.method) && canRun(row, calls)) found.add(row.method);
    const methods = [...found];
    this.#found.set(key, methods);
    return methods;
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
   * The compiler also lets in an interface where a class with the same members is expected, a
   * branded primitive where an object is, and `A[]` where `[A?, ...B[]]` is.
   */
  readonly #admitted: (type: ArgumentType) => ValueSet = memoize((type) => {
    const { shapes } = type.values;
    const { interfaces, brands, lists } = this.#impostors();
    const lookalikes = [
      ...(shapes.some((shape) => shape.class) ? interfaces : []),
      ...(shapes.some(({ kind }) => kind === "nonprimitive") ? brands : []),
      ...(shapes.some(({ items }) => items?.rest && items.required < items.head.length)
        ? lists
        : []),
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
      lists: having(({ items }) => items?.rest),
      brands: members.filter(isBrandedPrimitive),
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

const rowsByMethod = memoize(({ rows }: Ranking) => groupBy(rows, ({ method }) => method));

/** If so, no row but its neighbours has a part in those calls. */
function holdsAll(row: Row, calls: Product): boolean {
  return row.calls.every((set, position) => isSubset(calls[position] as ValueSet, set));
}

function methodOf({ documentedBy }: CallForm): Method | undefined {
  return documentedBy && "priority" in documentedBy ? (documentedBy as Method) : undefined;
}

function callsOfRow({ calls }: Row): Product {
  return calls;
}

function canRun(row: Row, calls: Product): boolean {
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
