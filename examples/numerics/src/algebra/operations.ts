// Entries go back through the generics, so a matrix may mix every kind of number.

import type { Complex } from "complex.js";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";
import { add, multiply } from "../dispatch.gen.js";
import type { Scalar } from "../tower.js";
import { Matrix, type Row } from "./matrix.js";

/** @method add */
export const addMatrices = (a: Matrix, b: Matrix): Matrix =>
  new Matrix(add(a.rows, b.rows) as Row[]);

/** @method multiply */
export const scaleMatrix = (a: Scalar, b: Matrix): Matrix =>
  new Matrix(multiply(a, b.rows) as Row[]);

/** @method multiply */
export const compose = (a: Matrix, b: Matrix): Matrix =>
  new Matrix(multiply(a.rows, b.rows) as Row[]);

/** @method reciprocal */
export const invertNumber = (x: number): number => 1 / x;

/** @method reciprocal */
export const invertDecimal = (x: Decimal): Decimal => x.pow(-1);

/** @method reciprocal @diagonal */
export const invertObject = <T extends Fraction | Complex>(x: T): T => x.inverse() as T;
