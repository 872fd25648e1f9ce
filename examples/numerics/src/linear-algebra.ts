// Entries go back through the generics, so a vector or a matrix may mix every kind of scalar.

import { add, multiply } from "./dispatch.gen.js";
import { Matrix } from "./matrix.js";
import type { Scalar } from "./tower.js";
import { Vector } from "./vector.js";

/** @method add */
export function addVectors(a: Vector, b: Vector): Vector {
  checkSizes(a.length, b.length);
  return new Vector(a.entries.map((entry, i) => add(entry, b.at(i))));
}

/** @method add */
export function addMatrices(a: Matrix, b: Matrix): Matrix {
  checkSizes(a.height, b.height);
  return new Matrix(a.rows.map((row, i) => add(row, b.row(i))));
}

/** @method multiply */
export function scaleVector(a: Scalar, b: Vector): Vector {
  return new Vector(b.entries.map((entry) => multiply(a, entry)));
}

/** @method multiply */
export function scaleMatrix(a: Scalar, b: Matrix): Matrix {
  return new Matrix(b.rows.map((row) => multiply(a, row)));
}

/** @method multiply */
export function dot(a: Vector, b: Vector): Scalar {
  checkSizes(a.length, b.length);
  return a.entries.reduce<Scalar>((sum, entry, i) => add(sum, multiply(entry, b.at(i))), 0);
}

/** @method multiply */
export function transform(a: Matrix, b: Vector): Vector {
  return new Vector(a.rows.map((row) => multiply(row, b)));
}

/** @method multiply */
export function compose(a: Matrix, b: Matrix): Matrix {
  const columns = b.transposed();
  return new Matrix(a.rows.map((row) => multiply(columns, row)));
}

function checkSizes(a: number, b: number): void {
  if (a !== b) throw new RangeError(`The sizes ${a} and ${b} do not agree.`);
}
