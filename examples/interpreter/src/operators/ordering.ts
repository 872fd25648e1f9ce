import { binary } from "../dispatch.gen.js";
import { type Numeric, type Primitive, toNumeric, toPrimitive } from "../runtime/coercion.js";

type Ordering = "<" | "<=" | ">" | ">=";
type Ordered = Numeric | string;

const COMPARISONS: Record<Ordering, (left: Ordered, right: Ordered) => boolean> = {
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

/** @method binary */
export function compare(operator: Ordering, left: Ordered, right: Ordered): boolean {
  return COMPARISONS[operator](left, right);
}

/** @method binary */
export function comparePrimitives(operator: Ordering, left: Primitive, right: Primitive): boolean {
  return binary(operator, toNumeric(left), toNumeric(right));
}

/** @method binary */
export function compareObjects(operator: Ordering, left: unknown, right: unknown): boolean {
  return binary(operator, toPrimitive(left, "number"), toPrimitive(right, "number"));
}
