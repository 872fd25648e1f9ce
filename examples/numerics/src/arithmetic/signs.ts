import type { Complex } from "complex.js";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";
import { abs, negate } from "../dispatch.gen.js";
import type { Nested, Numeric, Real, Scalar } from "../tower.js";

/** @method negate */
export const negateNumber = (x: number): number => -x;

/** @method negate */
export const negateBigint = (x: bigint): bigint => -x;

/** @method negate @diagonal */
export const negateObject = <T extends Decimal | Fraction | Complex>(x: T): T => x.neg() as T;

/** @method negate */
export const negateEach = (xs: Nested<Scalar>): Nested<Numeric> => xs.map((x) => negate(x));

/** @method abs */
export const absNumber = (x: number): number => Math.abs(x);

/** @method abs */
export const absBigint = (x: bigint): bigint => (x < 0n ? -x : x);

/** @method abs @diagonal */
export const absObject = <T extends Decimal | Fraction>(x: T): T => x.abs() as T;

/** @method abs */
export const modulus = (x: Complex): number => x.abs();

/** @method abs */
export const absEach = (xs: Nested<Scalar>): Nested<Real> => xs.map((x) => abs(x));
