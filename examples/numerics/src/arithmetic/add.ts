// `addScalar` takes two scalars. `add` takes those too, and arrays, and any number of either.

import type { Complex } from "complex.js";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";
import { add } from "../dispatch.gen.js";
import type { Numeric, Operand, Result } from "../tower.js";
import { elementwise } from "./elementwise.js";

/** @method add @method addScalar */
export const addNumbers = (a: number, b: number): number => a + b;

/** @method add @method addScalar */
export const addBigints = (a: bigint, b: bigint): bigint => a + b;

/** @method add @method addScalar @diagonal */
export const addObjects = <T extends Decimal | Fraction | Complex>(a: T, b: T): T =>
  a.add(b as never) as T;

/** @method add */
export const {
  arrays: addArrays,
  left: addToArray,
  right: addArrayTo,
} = elementwise<Numeric>((a, b): Result => add(a, b));

/** @method add */
export function addMany(a: Operand, b: Operand, c: Operand, ...others: Operand[]): Result {
  return others.reduce<Result>((total, each) => add(total, each), add(add(a, b), c));
}
