import { binary } from "../dispatch.gen.js";
import { type Nullish, type Numeric, toPrimitive } from "../runtime/coercion.js";

type Coercible = Numeric | boolean | string | symbol;

/**
 * `==` is `===`, but for the pairs that have a method of their own.
 * @method binary
 */
export function identical(_operator: "===" | "==", left: unknown, right: unknown): boolean {
  return left === right;
}

/** @method binary */
export function bothNullish(_operator: "==", _left: Nullish, _right: Nullish): boolean {
  return true;
}

/** @method binary */
export function equalPrimitives(_operator: "==", left: Coercible, right: Coercible): boolean {
  return left == right;
}

/** @method binary */
export function objectFirst(operator: "==", left: object, right: Coercible): boolean {
  return binary(operator, toPrimitive(left, "default"), right);
}

/** @method binary */
export function objectSecond(operator: "==", left: Coercible, right: object): boolean {
  return binary(operator, right, left);
}

/** @method binary */
export function unequal(operator: "!==" | "!=", left: unknown, right: unknown): boolean {
  return !binary(operator === "!==" ? "===" : "==", left, right);
}
