import { cofactors, determinant, multiply } from "../dispatch.gen.js";
import { eliminate } from "./elimination.js";
import { Matrix } from "./matrix.js";
import type { Numeric } from "../tower.js";

export type WithDerivative = [value: Numeric] | [value: Numeric, derivative: Matrix];

/**
 * The determinant and, if asked for, its derivative by each entry.
 * @method determinant @outputs 1..2
 */
export function byElimination(nargout: number, a: Matrix): WithDerivative {
  const { u, sign } = eliminate(a);
  const value = u.rows.reduce<Numeric>((product, row, i) => multiply(product, row[i]!), sign);
  return nargout < 2 ? [value] : [value, cofactors(a)];
}

/**
 * Costly: one more determinant for each entry.
 * @method cofactors
 */
export function byMinors(a: Matrix): Matrix {
  const minor = (row: number, column: number): Matrix =>
    Matrix.from(a.height - 1, a.width - 1, (i, j) =>
      a.at(i < row ? i : i + 1, j < column ? j : j + 1),
    );
  return Matrix.from(a.height, a.width, (i, j) =>
    multiply((-1) ** (i + j), determinant(minor(i, j))),
  );
}
