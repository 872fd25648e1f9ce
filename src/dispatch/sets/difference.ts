import { groupBy, zip } from "../../util/lists.js";
import { PairMap } from "../../util/memo.js";
import { Budget } from "./budget.js";
import { anyExample, type Example, exampleOf } from "./example.js";
import { hasTraitsOf, intersect } from "./intersection.js";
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
import {
  ABSENT,
  declared,
  demanded,
  EVERYTHING,
  hasKind,
  type Kind,
  known,
  OBJECT_KINDS,
  setOf,
  type Shape,
  UNCONSTRAINED,
  type ValueSet,
} from "./value-set.js";

/** One set a position: a set of calls, or of objects by their properties. */
export type Product = readonly ValueSet[];

const KNOWN_SUBSETS = new PairMap<ValueSet, boolean>();
const KNOWN_FITS = new PairMap<ValueSet, boolean>();

/** A result that took fewer steps is worked out again, since pairs can run into the millions. */
const WORTH_KEEPING = 24;

/** Searches for a value that lies in one set and outside some others. */
class Difference {
  readonly #readsLikeTypeScript: boolean;
  readonly #budget: Budget;

  /** TypeScript presumes that an object has no properties but those its type declares. */
  constructor(readsLikeTypeScript: boolean, budget = new Budget()) {
    this.#readsLikeTypeScript = readsLikeTypeScript;
    this.#budget = budget;
  }

  isSubset(a: ValueSet, b: ValueSet): boolean {
    const known = this.#readsLikeTypeScript ? KNOWN_FITS : KNOWN_SUBSETS;
    const before = this.#budget.spent;
    const result = known.get(a, b) ?? !this.value(a, [b]);
    return this.#budget.spent - before < WORTH_KEEPING ? result : known.set(a, b, result);
  }

  value(set: ValueSet, excluded: readonly ValueSet[]): Example | undefined {
    if (excluded.includes(set) || excluded.includes(UNCONSTRAINED)) return undefined;
    const others = excluded.flatMap((other) => other.shapes);
    for (const shape of set.shapes) {
      this.#budget.spend(1 + (others.length >> 3));
      if (others.includes(shape)) continue;
      const near = others.filter((other) => outerFormsMeet(shape, other));
      const splits = shape.kind === "nonprimitive" && near.some(({ kind }) => kind !== shape.kind);
      for (const kind of splits ? OBJECT_KINDS : [shape.kind]) {
        const example = this.#ofKind(shape, kind, near);
        if (example) return example;
      }
    }
    return undefined;
  }

  /** Takes one position at a time, splitting it by the excluded products that hold each part. */
  tuple(product: Product, excluded: readonly Product[], position = 0): Example[] | undefined {
    this.#budget.spend(1 + excluded.length);
    if (excluded.length === 0) {
      const sets = product.slice(position);
      return sets.every((set) => set.shapes.length > 0) ? sets.map(anyExample) : undefined;
    }
    const set = product[position];
    if (!set) return undefined;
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
    const regions = isUndivided ? [set] : set.shapes.map((shape) => setOf(shape));
    for (const region of regions) {
      const found = search(region, [], [], groups);
      if (found) return found;
    }
    return undefined;
  }

  /** The plainest value (no special literal, subclass or guard) escapes the most shapes. */
  #ofKind(shape: Shape, kind: Kind, near: readonly Shape[]): Example | undefined {
    const subject = kind === shape.kind ? shape : { ...shape, kind };
    const holders = this.#holdersOf(subject, near);
    if (holders.length === 0) return exampleOf(subject, { avoided: near });

    const keys = [...new Set(holders.flatMap((other) => [...(other.properties?.keys() ?? [])]))];
    if (holders.some((other) => other.index)) {
      keys.push(...[...(shape.properties?.keys() ?? [])].filter((key) => !keys.includes(key)));
    }
    const properties = keys.map((key) => this.#property(shape, key));
    const isArray = kind === "array";
    for (const length of isArray ? lengthsToTry(subject, holders) : [0]) {
      const items = (of: Shape): ValueSet[] => (isArray ? atLength(itemsOf(of), length) : []);
      const found = this.tuple(
        [...properties, ...items(subject)],
        holders
          .filter((other) => allowsLength(itemsOf(other), length))
          .map((other) => [...keys.map((key) => demanded(other, key)), ...items(other)]),
      );
      if (found) {
        const parts = { properties: new Map(zip(keys, found)), items: found.slice(keys.length) };
        return exampleOf(subject, parts);
      }
    }
    return undefined;
  }

  /** A value may escape one shape by a property that brings it into another, which then counts. */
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
    if (other.index && this.#readsLikeTypeScript && !shape.index) {
      return !shape.class && shape.properties !== undefined;
    }
    if (other.kind !== shape.kind && other.kind !== "nonprimitive") return false;
    return !other.index || (shape.index !== undefined && this.isSubset(shape.index, other.index));
  }

  #property(shape: Shape, key: string): ValueSet {
    const values = known(shape, key);
    return this.#readsLikeTypeScript && values === UNCONSTRAINED && !declared(shape, key)
      ? ABSENT
      : values;
  }
}

/** Past the fixed positions, one more item for each excluded rest is all that can matter. */
function lengthsToTry(shape: Shape, excluded: readonly Shape[]): number[] {
  const items = itemsOf(shape);
  const others = excluded.map(itemsOf);
  const [head, tail] = fixedExtent([items, ...others]);
  const rests = new Set(others.flatMap(({ rest }) => rest ?? [])).size;
  const lengths = range(minLength(items), Math.min(maxLength(items), head + tail + 1));
  return items.rest && rests > 1 ? [...lengths, head + tail + rests] : lengths;
}

/** Settles the commonest questions, of one shape in another, without a search. */
function evidentSubset(a: ValueSet, b: ValueSet): boolean | undefined {
  const [shape, other] = [a.shapes[0], b.shapes[0]];
  if (!shape || !other || a.shapes.length > 1 || b.shapes.length > 1) return undefined;
  if (!outerFormsMeet(shape, other) || !hasTraitsOf(shape, other)) return false;
  const isJustClass = other.class && !(other.properties ?? other.items);
  return isJustClass ? true : undefined;
}

export function isSubset(a: ValueSet, b: ValueSet): boolean {
  if (a === b || (b === EVERYTHING && !hasKind(a, "absent"))) return true;
  return evidentSubset(a, b) ?? new Difference(false).isSubset(a, b);
}

/**
 * Subset as TypeScript judges it, where `{ x }` fits `{ x; y?: string }`. Specificity goes by this;
 * whatever must hold of every run-time value goes by `isSubset`.
 */
export function fitsWithin(a: ValueSet, b: ValueSet): boolean {
  return isSubset(a, b) || (evidentSubset(a, b) ?? new Difference(true).isSubset(a, b));
}

/** A value that shows why one set does not fit within another. */
export function findMisfit(a: ValueSet, b: ValueSet): Example | undefined {
  return new Difference(true).value(a, [b]);
}

/** A tuple of the product that lies in none of the excluded ones. */
export function findUncovered(
  product: Product,
  excluded: readonly Product[],
  budget?: Budget,
): Example[] | undefined {
  return new Difference(false, budget).tuple(product, excluded);
}

export function intersectProducts(a: Product, b: Product): Product {
  return zip(a, b).map(([left, right]) => intersect(left, right));
}
