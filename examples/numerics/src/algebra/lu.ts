// The count of outputs picks the method, and with it the meaning of L.

import { lu, multiply } from "../dispatch.gen.js";
import { eliminate } from "./elimination.js";
import type { Matrix } from "./matrix.js";

/**
 * L·U = P·A, with L lower triangular.
 * @method lu @outputs 3
 */
export function withPermutation(a: Matrix): [l: Matrix, u: Matrix, p: Matrix] {
  const { l, u, p } = eliminate(a);
  return [l, u, p];
}

/**
 * L·U = A, with the permutation folded into L.
 * @method lu @outputs 2
 */
export function folded(a: Matrix): [l: Matrix, u: Matrix] {
  const [l, u, p] = lu.outputs(3, a);
  return [multiply(p.transposed(), l), u];
}
