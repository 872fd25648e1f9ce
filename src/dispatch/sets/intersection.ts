import { idOf, once } from "../../util/memo.js";
import { Coinduction, keyFor, type Settled } from "./coinduction.js";
import { outerFormsMeet } from "./outer-form.js";
import { minLength, tupleOf } from "./sequence.js";
import { type Meet, meetShapes } from "./shape-meet.js";
import { areRelated, areUnrelatedObjects } from "./traits.js";
import {
  declared,
  EVERYTHING,
  hasInsides,
  hasKind,
  lazySet,
  NOTHING,
  type Shape,
  UNCONSTRAINED,
  type ValueSet,
} from "./value-set.js";

/** Whether any value is in both sets. The commonest cases need no intersection built. */
export function shareValues(a: ValueSet, b: ValueSet): boolean {
  const isUntouchedBy = (shape: Shape, other: Shape): boolean =>
    !(shape.items ?? shape.index ?? shape.guards) &&
    [...(shape.properties?.keys() ?? [])].every((key) => !declared(other, key));
  const evidentlyMeet = (left: Shape, right: Shape): boolean =>
    outerFormsMeet(left, right) && isUntouchedBy(left, right) && isUntouchedBy(right, left);
  const [left, right] = [a.shapes[0], b.shapes[0]];
  return (left && right && evidentlyMeet(left, right)) || intersect(a, b).shapes.length > 0;
}

/**
 * The product construction, as for automata. It is lazy, so that recursive types give a cyclic
 * result.
 */
class Intersections {
  readonly #keeps: (a: Shape, b: Shape) => boolean;
  /** For an intersection, the sets that it is made of, and its shapes before empty ones go. */
  readonly #recipes = new WeakMap<ValueSet, Recipe>();
  /** The memo table, weakly keyed by the newest operand, which is the first to become garbage. */
  readonly #made = new WeakMap<ValueSet, Map<string, ValueSet>>();
  readonly #emptiness: Settled<true> = new WeakMap();

  constructor(keeps: (a: Shape, b: Shape) => boolean) {
    this.#keeps = keeps;
  }

  /** Most sets have no parts, and there are too many pairs of those to keep. */
  readonly meet: Meet = (a, b) => {
    const isFlat = !a.shapes.some(hasInsides) && !b.shapes.some(hasInsides);
    return isFlat ? (evidentMeet(a, b) ?? { shapes: this.#pairs(a, b) }) : this.#meetOnce(a, b);
  };

  /** Hash-conses by the set of operands, without which intersecting recursive types would not end. */
  readonly #meetOnce: Meet = (a, b) => {
    const evident = evidentMeet(a, b);
    if (evident) return evident;
    const factors = [...new Set([a, b].flatMap((set) => this.#recipes.get(set)?.factors ?? [set]))];
    const newest = factors.reduce((best, set) => (idOf(set) > idOf(best) ? set : best));
    const made = this.#made.get(newest) ?? new Map<string, ValueSet>();
    const key = keyFor(factors);
    let set = made.get(key);
    if (!set) {
      const candidates = once(() => this.#pairs(a, b));
      set = lazySet(() => this.#inhabited(candidates()));
      this.#recipes.set(set, { factors, candidates });
      this.#made.set(newest, made.set(key, set));
    }
    return set;
  };

  #pairs(a: ValueSet, b: ValueSet): Shape[] {
    const shapes = a.shapes.flatMap((left) =>
      b.shapes
        .filter((right) => outerFormsMeet(left, right) && this.#keeps(left, right))
        .flatMap((right) => meetShapes(left, right, this.#meetOnce)),
    );
    return shapes.length < 2 ? shapes : [...new Set(shapes)];
  }

  /**
   * Drops the empty shapes. Values may be cyclic, so a shape that only requires itself is not
   * empty.
   */
  #inhabited(candidates: readonly Shape[]): Shape[] {
    const solver = new Coinduction(this.#emptiness);
    const needsEmpty = (shape: Shape): boolean => requiredParts(shape).some(isEmpty);
    const isEmpty = (set: ValueSet): boolean => {
      const recipe = this.#recipes.get(set);
      if (!recipe) return set.shapes.length === 0;
      return !!solver.refute(set, "", () => recipe.candidates().every(needsEmpty) || undefined);
    };
    return candidates
      .filter((shape) => !needsEmpty(shape))
      .map((shape) => {
        const { items } = shape;
        if (!items?.rest || !isEmpty(items.rest)) return shape;
        const head = [...items.head, ...items.tail];
        return { ...shape, items: { ...tupleOf(head), required: minLength(items) } };
      });
  }
}

interface Recipe {
  readonly factors: readonly ValueSet[];
  readonly candidates: () => readonly Shape[];
}

/** The values in both sets. */
export const intersect: Meet = new Intersections(() => true).meet;

/**
 * The values in both sets, less those that have two unrelated types only by accident
 * (`areRelated`).
 */
export const intersectRelated: Meet = (a, b) =>
  areUnrelatedObjects(a, b) ? NOTHING : related.meet(a, b);

const related = new Intersections(areRelated);

function evidentMeet(a: ValueSet, b: ValueSet): ValueSet | undefined {
  return a === b || isNeutral(b, a) ? a : isNeutral(a, b) ? b : undefined;
}

function isNeutral(set: ValueSet, other: ValueSet): boolean {
  return set === UNCONSTRAINED || (set === EVERYTHING && !hasKind(other, "absent"));
}

function requiredParts({ properties, items }: Shape): ValueSet[] {
  return [
    ...[...(properties?.values() ?? [])].map(({ values }) => values),
    ...(items ? [...items.head.slice(0, items.required), ...items.tail] : []),
  ];
}
