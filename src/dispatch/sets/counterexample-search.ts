import { groupBy, zip } from "../../util/lists.js";
import { Budget } from "./budget.js";
import { Coinduction, keyFor, type Settled } from "./coinduction.js";
import { anyExample, type Example, exampleOf } from "./example.js";
import { intersect } from "./intersection.js";
import { outerFormsMeet, outerSetsMeet } from "./outer-form.js";
import {
  allowsLength,
  atLength,
  fixedExtent,
  itemsOf,
  maxLength,
  minLength,
  range,
} from "./sequence.js";
import { hasTraitsOf, missesWeakType } from "./traits.js";
import {
  ABSENT,
  alone,
  declared,
  demanded,
  EVERYTHING,
  hasInsides,
  hasKind,
  isObjectKind,
  type Kind,
  known,
  OBJECT_KINDS,
  type Product,
  type Shape,
  UNCONSTRAINED,
  type ValueSet,
} from "./value-set.js";

/** One notion of subtyping, with its memo table. */
export interface Reading {
  /** As TypeScript does, presumes that an object has no properties but those its type declares. */
  readonly presumesAbsence?: boolean;
  /** Lets an array, a function or a built-in count as narrower than an all-optional type. */
  readonly overlooksWeakness?: boolean;
  /** Lets an object type pass for a class where the compiler does. */
  readonly asksCompiler?: boolean;
  readonly settled: Settled<Example>;
}

export const EXACT: Reading = { settled: new WeakMap() };

export const ASSIGNABLE: Reading = { presumesAbsence: true, settled: new WeakMap() };

export const RANKED: Reading = { ...ASSIGNABLE, overlooksWeakness: true, settled: new WeakMap() };

export const STRUCTURAL: Reading = { ...RANKED, asksCompiler: true, settled: new WeakMap() };

/** With fewer pairs of shapes to compare, an answer is worked out again rather than kept. */
const WORTH_KEEPING = 64;

/**
 * Searches for a value that lies in one set and outside some others. This is the emptiness check of
 * semantic subtyping: A is a subtype of B if there is no such value.
 */
export class CounterexampleSearch {
  readonly #reading: Reading;
  readonly #budget: Budget;
  #solver: Coinduction<Example> | undefined;

  constructor(reading: Reading, budget = new Budget()) {
    this.#reading = reading;
    this.#budget = budget;
  }

  isSubset(a: ValueSet, b: ValueSet): boolean {
    if (a === b) return true;
    const evident = evidentSubset(a, b, this.#reading);
    if (evident !== undefined) return evident;
    const isQuick = a.shapes.length * b.shapes.length < WORTH_KEEPING && !b.shapes.some(hasInsides);
    return !(isQuick ? this.value(a, [b]) : this.#refute(a, [b], "", () => this.value(a, [b])));
  }

  #refute(
    subject: object,
    others: readonly object[],
    variant: string,
    search: () => Example | undefined,
  ): Example | undefined {
    this.#solver ??= new Coinduction(this.#reading.settled);
    return this.#solver.refute(subject, variant + keyFor(others), search);
  }

  value(set: ValueSet, excluded: readonly ValueSet[]): Example | undefined {
    if (excluded.includes(set) || excluded.includes(UNCONSTRAINED)) return undefined;
    const others = excluded.flatMap((other) => other.shapes);
    for (const shape of set.shapes) {
      this.#budget.spend(1 + (others.length >> 3));
      if (others.includes(shape)) continue;
      const near = others.filter((other) => outerFormsMeet(shape, other));
      if (this.#reading.asksCompiler && near.some((other) => passesForClass(shape, other)))
        continue;
      const splits =
        shape.kind === "nonprimitive" &&
        near.some(({ kind, isWeak }) => kind !== shape.kind || (isWeak && !shape.properties));
      for (const kind of splits ? OBJECT_KINDS : [shape.kind]) {
        const example = this.#ofKind(shape, kind, near);
        if (example) return example;
      }
    }
    return undefined;
  }

  /**
   * A tuple of `product` outside all of `excluded`. Like the exhaustiveness check for pattern
   * matching, it splits one position by the excluded products, and recurses on the other positions.
   */
  tuple(product: Product, excluded: readonly Product[], position = 0): Example[] | undefined {
    this.#budget.spend(1 + excluded.length);
    if (excluded.length === 0) {
      const sets = product.slice(position);
      return sets.every((set) => set.shapes.length > 0) ? sets.map(anyExample) : undefined;
    }
    const set = product[position];
    if (!set) return undefined;
    if (excluded.length === 1) return this.#outsideOne(product, excluded[0] as Product, position);
    // Far cheaper than the splitting below, which would come to the same.
    const holdsAll = (other: Product): boolean =>
      product.every((own, at) => at < position || this.isSubset(own, other[at] as ValueSet));
    if (position < product.length - 1 && excluded.some(holdsAll)) return undefined;

    type Group = [ValueSet, Product[]];
    const search = (
      region: ValueSet,
      outside: readonly ValueSet[],
      holders: readonly Product[],
      undecided: readonly Group[],
    ): Example[] | undefined => {
      const inside = [...holders];
      const partial: Group[] = [];
      this.#budget.spend(undecided.length >> 3);
      for (const group of undecided) {
        if (!outerSetsMeet(region, group[0])) continue;
        if (this.value(region, [...outside, group[0]])) partial.push(group);
        else inside.push(...group[1]);
      }
      const later = this.tuple(product, inside, position + 1);
      if (!later) return undefined;
      const here = this.value(region, [...outside, ...partial.map(([held]) => held)]);
      if (here) return [here, ...later];
      const [first, ...others] = partial;
      if (!first) return undefined;
      return (
        search(region, [...outside, first[0]], inside, others) ??
        search(intersect(region, first[0]), outside, [...inside, ...first[1]], others)
      );
    };

    const groups = [...groupBy(excluded, (other) => other[position] as ValueSet)];
    const isUndivided = groups.length === 1 || groups.every(([held]) => this.isSubset(set, held));
    const regions = isUndivided ? [set] : set.shapes.map(alone);
    for (const region of regions) {
      const found = search(region, [], [], groups);
      if (found) return found;
    }
    return undefined;
  }

  /** A value escapes a single product by escaping at any one position. */
  #outsideOne(product: Product, excluded: Product, start: number): Example[] | undefined {
    if (product.some((set, at) => at >= start && set.shapes.length === 0)) return undefined;
    for (let at = product.length - 1; at >= start; at--) {
      const [set, held] = [product[at] as ValueSet, excluded[at] as ValueSet];
      const example = this.isSubset(set, held) ? undefined : this.value(set, [held]);
      if (example)
        return product
          .map((each, index) => (index === at ? example : anyExample(each)))
          .slice(start);
    }
    return undefined;
  }

  /**
   * Tries the most ordinary value of a shape: with no special literal, subclass or guard, it lies
   * in the fewest other shapes. Those that could still contain it are its "holders".
   */
  #ofKind(shape: Shape, kind: Kind, near: readonly Shape[]): Example | undefined {
    const subject = kind === shape.kind ? shape : { ...shape, kind };
    const holders = this.#holdersOf(subject, near);
    if (holders.length === 0) return exampleOf(subject, { avoided: near });
    if (!holders.every(hasInsides)) return undefined;
    return this.#refute(shape, holders, kind, () => this.#byParts(subject, holders));
  }

  /** A value that escapes all its holders by its properties or items. */
  #byParts(shape: Shape, holders: readonly Shape[]): Example | undefined {
    const keys = [...new Set(holders.flatMap((other) => [...(other.properties?.keys() ?? [])]))];
    if (holders.some((other) => other.index)) {
      keys.push(...[...(shape.properties?.keys() ?? [])].filter((key) => !keys.includes(key)));
    }
    const properties = keys.map((key) => this.#property(shape, key));
    const isArray = shape.kind === "array";
    for (const length of isArray ? lengthsToTry(shape, holders) : [0]) {
      const items = (of: Shape): ValueSet[] => (isArray ? atLength(itemsOf(of), length) : []);
      const found = this.tuple(
        [...properties, ...items(shape)],
        holders
          .filter((other) => allowsLength(itemsOf(other), length))
          .map((other) => [...keys.map((key) => demanded(other, key)), ...items(other)]),
      );
      if (found) {
        const parts = { properties: new Map(zip(keys, found)), items: found.slice(keys.length) };
        return exampleOf(shape, parts);
      }
    }
    return undefined;
  }

  /**
   * The shapes that may contain the ordinary value. A property that is added to avoid one of them
   * can bring it into another, so this iterates to a fixed point.
   */
  #holdersOf(shape: Shape, near: readonly Shape[]): Shape[] {
    let holders = near.filter((other) => this.#mayHoldPlainest(other, shape));
    for (let count = 0; count < holders.length && holders.length < near.length;) {
      count = holders.length;
      const keys = new Set(holders.flatMap((other) => [...(other.properties?.keys() ?? [])]));
      const promised = (key: string): ValueSet | undefined =>
        shape.promised?.(key) ?? (keys.has(key) ? UNCONSTRAINED : undefined);
      const widened = { ...shape, promised };
      holders = near.filter((other) => this.#mayHoldPlainest(other, widened));
    }
    return holders;
  }

  #mayHoldPlainest(other: Shape, shape: Shape): boolean {
    if (other.literal && !shape.literal) return false;
    if (!hasTraitsOf(shape, other)) return false;
    if (!this.#reading.overlooksWeakness && missesWeakType(shape, other)) return false;
    if (other.index && this.#reading.presumesAbsence && !shape.index) {
      return !shape.class && shape.properties !== undefined;
    }
    if (other.kind !== shape.kind && other.kind !== "nonprimitive") return false;
    return !other.index || (shape.index !== undefined && this.isSubset(shape.index, other.index));
  }

  #property(shape: Shape, key: string): ValueSet {
    const values = known(shape, key);
    return this.#reading.presumesAbsence && values === UNCONSTRAINED && !declared(shape, key)
      ? ABSENT
      : values;
  }
}

/** The array lengths that can matter: the fixed positions, and one more item for each excluded rest. */
function lengthsToTry(shape: Shape, excluded: readonly Shape[]): number[] {
  const items = itemsOf(shape);
  const others = excluded.map(itemsOf);
  const [head, tail] = fixedExtent([items, ...others]);
  const rests = new Set(others.flatMap(({ rest }) => rest ?? [])).size;
  const lengths = range(minLength(items), Math.min(maxLength(items), head + tail + 1));
  return items.rest && rests > 1 ? [...lengths, head + tail + rests] : lengths;
}

function passesForClass({ class: own, source }: Shape, other: Shape): boolean {
  const isPlainClass = other.class !== undefined && !other.guards && !hasInsides(other);
  return !own && isPlainClass && !!other.source && !!source?.isAssignableTo(other.source);
}

/** Settles the commonest questions, of one shape in another, without a search. */
export function evidentSubset(a: ValueSet, b: ValueSet, reading: Reading): boolean | undefined {
  if (b === UNCONSTRAINED || (b === EVERYTHING && !hasKind(a, "absent"))) return true;
  const [shape, other] = [a.shapes[0], b.shapes[0]];
  if (!shape || !other || a.shapes.length > 1) return undefined;
  if (b.shapes.length > 1) return b.shapes.includes(shape) || undefined;
  if (!outerFormsMeet(shape, other)) return false;
  if (!hasTraitsOf(shape, other)) return !!reading.asksCompiler && passesForClass(shape, other);
  if (other.literal) return shape.literal !== undefined;
  const isJustKind = other.class ?? !isObjectKind(other.kind);
  return isJustKind && !hasInsides(other) ? true : undefined;
}
