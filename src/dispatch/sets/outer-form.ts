import { itemsOf, maxLength, minLength } from "./sequence.js";
import { commonKind, isTag, type Product, type Shape, tagsOf, type ValueSet } from "./value-set.js";

/**
 * Whether two shapes can agree in their outer form: kind, literal, class, array length and tags.
 * This is a cheap over-approximation of a non-empty intersection.
 */
export function outerFormsMeet(a: Shape, b: Shape): boolean {
  if (a === b) return true;
  if (a.literal && b.literal) return a.literal.text === b.literal.text;
  if (!commonKind(a.kind, b.kind)) return false;
  if (a.class && b.class && !a.class.lineage.has(b.class) && !b.class.lineage.has(a.class)) {
    return false;
  }
  if (a.items && b.items && !lengthsMeet(a, b)) return false;
  if (!a.properties || !b.properties) return true;
  for (const { key, values } of tagsOf(a)) {
    const other = b.properties.get(key.text)?.values;
    if (other && !outerSetsMeet(values, other) && isTag(other)) return false;
  }
  return true;
}

export function outerSetsMeet(a: ValueSet, b: ValueSet): boolean {
  for (const left of a.shapes) {
    for (const right of b.shapes) if (outerFormsMeet(left, right)) return true;
  }
  return false;
}

/** Whether one call could pass the outer tests of both products. */
export function outerProductsMeet(a: Product, b: Product): boolean {
  return a.every((set, position) => outerSetsMeet(set, b[position] as ValueSet));
}

function lengthsMeet(a: Shape, b: Shape): boolean {
  const [left, right] = [itemsOf(a), itemsOf(b)];
  return minLength(left) <= maxLength(right) && minLength(right) <= maxLength(left);
}
