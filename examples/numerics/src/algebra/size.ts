import { Matrix } from "./matrix.js";
import type { Scalar } from "../tower.js";

type Value = Scalar | readonly Scalar[] | Matrix;

/**
 * One dimension an output. Those past the second are 1.
 * @method size @outputs 0..
 */
export function dimensions(nargout: number, a: Value): number[] {
  const known = shape(a)[0];
  return Array.from({ length: nargout }, (_, index) => known[index] ?? 1);
}

/**
 * A single output holds both dimensions. A plain array is a column.
 * @method size @outputs 1
 */
export function shape(a: Value): [shape: [height: number, width: number]] {
  if (a instanceof Matrix) return [[a.height, a.width]];
  return [[Array.isArray(a) ? a.length : 1, 1]];
}
