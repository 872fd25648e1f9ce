// `multiplyScalar` takes two scalars. `multiply` takes those too, and arrays, and any number of either.

import type { Complex } from "complex.js";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";
import { add, multiply } from "../dispatch.gen.js";
import type { Nested, Numeric, Operand, Result, Scalar } from "../tower.js";
import { checkSizes, elementwise, isArray } from "./elementwise.js";

/** @method multiply @method multiplyScalar */
export const multiplyNumbers = (a: number, b: number): number => a * b;

/** @method multiply @method multiplyScalar */
export const multiplyBigints = (a: bigint, b: bigint): bigint => a * b;

/** @method multiply @method multiplyScalar @diagonal */
export const multiplyObjects = <T extends Decimal | Fraction | Complex>(a: T, b: T): T =>
  a.mul(b as never) as T;

/** @method multiply */
export const { left: scaleRight, right: scaleLeft } = elementwise<Numeric>((a, b): Result =>
  multiply(a, b),
);

/**
 * The product of vectors or matrices. Each row of `a` weighs the entries, or the rows, of `b`.
 * @method multiply
 */
export function product(a: Nested<Scalar>, b: Nested<Scalar>): Result {
  if (isArray(a[0])) return a.map((row) => multiply(row, b));
  checkSizes(a, b);
  const terms = a.map((weight, i): Result => multiply(weight, b[i]!));
  return terms.length > 0 ? terms.reduce((total, term) => add(total, term)) : 0;
}

/** @method multiply */
export function multiplyMany(a: Operand, b: Operand, c: Operand, ...others: Operand[]): Result {
  return others.reduce<Result>((total, each) => multiply(total, each), multiply(multiply(a, b), c));
}
