import type { Complex, Fraction } from "./classes.js";

// Each gives a number that stands for the sum, so that only the conversions allocate.

/** @method add */
export const numbers = (a: number, b: number) => a + b;

/** @method add */
export const fractions = (a: Fraction, b: Fraction) =>
  a.numerator * b.denominator + b.numerator * a.denominator;

/** @method add */
export const complexes = (a: Complex, b: Complex) => a.re + b.re + a.im + b.im;
