import { Complex, Fraction } from "./classes.js";

/** @conversion */
export const numberToFraction = (x: number) => new Fraction(x, 1);

/** @conversion */
export const numberToComplex = (x: number) => new Complex(x, 0);

/** @conversion */
export const fractionToComplex = (x: Fraction) => new Complex(x.numerator / x.denominator, 0);
