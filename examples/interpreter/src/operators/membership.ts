import { toKey } from "../runtime/coercion.js";

/** @method binary */
export function hasProperty(_operator: "in", left: unknown, right: object): boolean {
  return toKey(left) in right;
}

/** @method binary */
export function isInstance(_operator: "instanceof", left: unknown, right: object): boolean {
  return left instanceof (right as new () => unknown);
}

/** @method binary */
export function notAnObject(operator: "in" | "instanceof", _left: unknown, _right: unknown): never {
  throw new TypeError(`The right side of ${operator} is not an object`);
}
