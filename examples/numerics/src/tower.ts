// number → Fraction → Complex. A conversion is one step, so each pair has its own.

import { Complex } from "complex.js";
import { Fraction } from "fraction.js";

export type Scalar = number | Fraction | Complex;

/** @conversion add multiply */
export const numberToFraction = (x: number): Fraction => new Fraction(x);

/** @conversion add multiply */
export const numberToComplex = (x: number): Complex => new Complex(x, 0);

/** @conversion add multiply */
export const fractionToComplex = (x: Fraction): Complex => new Complex(x.valueOf(), 0);
