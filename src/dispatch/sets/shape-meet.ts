import { zip } from "../../util/lists.js";
import { atLength, fixedExtent, maxLength, minLength, range, tupleOf } from "./sequence.js";
import {
  commonKind,
  hasInsides,
  known,
  type Property,
  type Sequence,
  type Shape,
  type ValueSet,
} from "./value-set.js";

export type Meet = (a: ValueSet, b: ValueSet) => ValueSet;

/** Shapes for the values in both. `meet` joins their parts, which may turn out to be empty. */
export function meetShapes(a: Shape, b: Shape, meet: Meet): Shape[] {
  if (a === b || addsNothing(b, a)) return [a];
  if (addsNothing(a, b)) return [b];
  const kind = commonKind(a.kind, b.kind);
  const literal = a.literal ?? b.literal;
  const nominal = a.class && (!b.class || a.class.lineage.has(b.class)) ? a.class : b.class;
  const index = a.index && b.index ? meet(a.index, b.index) : (a.index ?? b.index);
  const guards = [...new Set([...(a.guards ?? []), ...(b.guards ?? [])])];
  if (!kind || (index && nominal)) return [];
  if (literal && guards.some((guard) => guard.rejects(literal))) return [];
  const properties = meetProperties(a, b, meet);
  const erased = [a, b].find(({ isErased }) => isErased);

  const shape: Shape = {
    kind,
    literal,
    class: nominal,
    index,
    properties: properties.size > 0 ? properties : undefined,
    guards: guards.length > 0 ? guards : undefined,
    promised: meetPromises(a, b, meet),
    isWeak: a.isWeak && b.isWeak,
    source: erased?.source,
    isErased: erased?.isErased,
    label: a.guards ? a.label : b.guards && b.label,
  };
  if (!a.items || !b.items) return [{ ...shape, items: a.items ?? b.items }];
  return meetSequences(a.items, b.items, meet).map((items) => ({ ...shape, items }));
}

/** Whether a shape asks no more than a kind or a base class that the other has anyway. */
function addsNothing(shape: Shape, other: Shape): boolean {
  if (shape.literal ?? shape.guards ?? (shape.isErased || hasInsides(shape))) return false;
  if (shape.class) return shape.class !== other.class && !!other.class?.lineage.has(shape.class);
  return commonKind(shape.kind, other.kind) === other.kind;
}

function meetProperties(a: Shape, b: Shape, meet: Meet): Map<string, Property> {
  const properties = new Map<string, Property>();
  for (const [text, { key }] of new Map([...(a.properties ?? []), ...(b.properties ?? [])]))
    properties.set(text, { key, values: meet(known(a, text), known(b, text)) });
  return properties;
}

function meetPromises(
  { promised: a }: Shape,
  { promised: b }: Shape,
  meet: Meet,
): Shape["promised"] {
  if (!a || !b || a === b) return a ?? b;
  const results = new Map<string, ValueSet | undefined>();
  return (key) => {
    if (results.has(key)) return results.get(key);
    const [left, right] = [a(key), b(key)];
    return results.set(key, left && right ? meet(left, right) : (left ?? right)).get(key);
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

  const longer = a.rest && b.rest ? positions(fixed + 1) : undefined;
  const longest = Math.min(maxLength(a), maxLength(b), longer ? fixed - 1 : fixed);
  const tuples = range(Math.max(minLength(a), minLength(b)), longest)
    .map(positions)
    .map(tupleOf);
  if (!longer) return tuples;
  const [head, tail] = [longer.slice(0, headLength), longer.slice(headLength + 1)];
  return [...tuples, { head, required: headLength, rest: longer[headLength], tail }];
}
