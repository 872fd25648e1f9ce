import { zip } from "../../util/lists.js";
import { PairMap } from "../../util/memo.js";
import { outerFormsMeet } from "./outer-form.js";
import { atLength, fixedExtent, maxLength, minLength, range, tupleOf } from "./sequence.js";
import {
  commonKind,
  declared,
  demanded,
  EVERYTHING,
  hasKind,
  type Property,
  type Sequence,
  type Shape,
  UNCONSTRAINED,
  type ValueSet,
} from "./value-set.js";

type Meet = (a: ValueSet, b: ValueSet) => ValueSet;

/** The values in both sets. */
export const intersect: Meet = intersection(() => true);

/** The values in both sets, less those that need the traits of two unrelated types at once. */
export const intersectRelated: Meet = intersection(areRelated);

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

export function areRelated(a: Shape, b: Shape): boolean {
  return hasTraitsOf(a, b) || hasTraitsOf(b, a);
}

function intersection(keeps: (a: Shape, b: Shape) => boolean): Meet {
  const found = new PairMap<ValueSet, ValueSet>();
  const meetDistinct: Meet = (a, b) => {
    const known = found.get(a, b);
    if (known) return known;
    // Promised properties can lead back to the same pair; either side is then a safe bound.
    found.set(a, b, a);
    const shapes = a.shapes.flatMap((left) =>
      b.shapes
        .filter((right) => outerFormsMeet(left, right) && keeps(left, right))
        .flatMap((right) => meetShapes(left, right, meet)),
    );
    return found.set(a, b, { shapes: [...new Set(shapes)] });
  };
  const meet: Meet = (a, b) => {
    if (a === b || isNeutral(b, a)) return a;
    return isNeutral(a, b) ? b : meetDistinct(a, b);
  };
  return meet;
}

function isNeutral(set: ValueSet, other: ValueSet): boolean {
  return set === UNCONSTRAINED || (set === EVERYTHING && !hasKind(other, "absent"));
}

/** Whether an ordinary value of `shape` already has all that `other` asks for, types aside. */
export function hasTraitsOf(shape: Shape, other: Shape): boolean {
  if (other.class && !shape.class?.lineage.has(other.class)) return false;
  if ((other.kind === "array" || other.kind === "function") && shape.kind !== other.kind) {
    return false;
  }
  if (other.guards?.some((guard) => !shape.guards?.includes(guard))) return false;
  for (const [key, { values }] of other.properties ?? []) {
    if (!hasKind(values, "absent") && !declared(shape, key)) return false;
  }
  return true;
}

function meetShapes(a: Shape, b: Shape, meet: Meet): Shape[] {
  if (a === b || (isBare(b) && commonKind(a.kind, b.kind) === a.kind)) return [a];
  if (isBare(a) && commonKind(a.kind, b.kind) === b.kind) return [b];
  const kind = commonKind(a.kind, b.kind);
  const literal = a.literal ?? b.literal;
  const nominal = a.class && (!b.class || a.class.lineage.has(b.class)) ? a.class : b.class;
  const index = a.index && b.index ? meet(a.index, b.index) : (a.index ?? b.index);
  const guards = [...new Set([...(a.guards ?? []), ...(b.guards ?? [])])];
  if (!kind || (index && nominal)) return [];
  if (literal && guards.some((guard) => guard.rejects(literal))) return [];
  const properties = meetProperties(a, b, meet);
  if (!properties) return [];

  const shape: Shape = {
    kind,
    literal,
    class: nominal,
    index,
    properties: properties.size > 0 ? properties : undefined,
    guards: guards.length > 0 ? guards : undefined,
    promised: meetPromises(a, b),
    erased: a.erased ?? b.erased,
    label: a.guards ? a.label : b.guards && b.label,
  };
  if (!a.items || !b.items) return [{ ...shape, items: a.items ?? b.items }];
  return meetSequences(a.items, b.items, meet).map((items) => ({ ...shape, items }));
}

function isBare(shape: Shape): boolean {
  const { literal, items, properties, index, guards, promised, erased } = shape;
  return !(literal ?? shape.class ?? items ?? properties ?? index ?? guards ?? promised ?? erased);
}

function meetProperties(a: Shape, b: Shape, meet: Meet): Map<string, Property> | undefined {
  const valuesIn = (shape: Shape, key: string): ValueSet =>
    shape.properties?.get(key)?.values ?? shape.promised?.(key) ?? demanded(shape, key);
  const properties = new Map<string, Property>();
  for (const [text, { key }] of new Map([...(a.properties ?? []), ...(b.properties ?? [])])) {
    const values = meet(valuesIn(a, text), valuesIn(b, text));
    if (values.shapes.length === 0) return undefined;
    properties.set(text, { key, values });
  }
  return properties;
}

function meetPromises({ promised: a }: Shape, { promised: b }: Shape): Shape["promised"] {
  if (!a || !b) return a ?? b;
  return (key) => {
    const [left, right] = [a(key), b(key)];
    return left && right ? intersect(left, right) : (left ?? right);
  };
}

/** A tuple for each length up to the fixed positions, then one sequence for all longer ones. */
function meetSequences(
  a: Sequence<ValueSet>,
  b: Sequence<ValueSet>,
  meet: Meet,
): Sequence<ValueSet>[] {
  const [headLength, tailLength] = fixedExtent([a, b]);
  const fixed = headLength + tailLength;
  const positions = (length: number): ValueSet[] =>
    zip(atLength(a, length), atLength(b, length)).map(([left, right]) => meet(left, right));
  const isInhabited = (sets: readonly ValueSet[]): boolean =>
    sets.every((set) => set.shapes.length > 0);

  const longer = a.rest && b.rest ? positions(fixed + 1) : undefined;
  const isUnbounded = longer !== undefined && isInhabited(longer);
  const longest = Math.min(maxLength(a), maxLength(b), isUnbounded ? fixed - 1 : fixed);
  const tuples = range(Math.max(minLength(a), minLength(b)), longest)
    .map(positions)
    .filter(isInhabited)
    .map(tupleOf);
  if (!isUnbounded) return tuples;
  const [head, tail] = [longer.slice(0, headLength), longer.slice(headLength + 1)];
  return [...tuples, { head, required: headLength, rest: longer[headLength], tail }];
}
