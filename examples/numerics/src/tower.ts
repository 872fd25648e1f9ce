import type { Complex } from "complex.js";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";

export type Real = number | bigint | Decimal | Fraction;

/** The types that arithmetic is done in. */
export type Numeric = Real | Complex;

/** Booleans and strings have no methods of their own: they are always converted. */
export type Scalar = Numeric | boolean | string;

/** An array of any depth. */
export type Nested<T> = readonly (T | Nested<T>)[];

export type Operand = Scalar | Nested<Scalar>;

export type Result = Numeric | Nested<Numeric>;
