import type { Complex } from "complex.js";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";
import { subtract } from "../dispatch.gen.js";
import type { Numeric, Result } from "../tower.js";
import { elementwise } from "./elementwise.js";

/** @method subtract */
export const subtractNumbers = (a: number, b: number): number => a - b;

/** @method subtract */
export const subtractBigints = (a: bigint, b: bigint): bigint => a - b;

/** @method subtract @diagonal */
export const subtractObjects = <T extends Decimal | Fraction | Complex>(a: T, b: T): T =>
  a.sub(b as never) as T;

/** @method subtract */
export const {
  arrays: subtractArrays,
  left: subtractFromArray,
  right: subtractArrayFrom,
} = elementwise<Numeric>((a, b): Result => subtract(a, b));
