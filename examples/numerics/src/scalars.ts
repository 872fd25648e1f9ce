// One method for each type. Conversions supply the mixed pairs.

import type { Complex } from "complex.js";
import type { Fraction } from "fraction.js";

/** @method add */
export const addNumbers = (a: number, b: number): number => a + b;

/** @method add */
export const addFractions = (a: Fraction, b: Fraction): Fraction => a.add(b);

/** @method add */
export const addComplex = (a: Complex, b: Complex): Complex => a.add(b);

/** @method multiply */
export const multiplyNumbers = (a: number, b: number): number => a * b;

/** @method multiply */
export const multiplyFractions = (a: Fraction, b: Fraction): Fraction => a.mul(b);

/** @method multiply */
export const multiplyComplex = (a: Complex, b: Complex): Complex => a.mul(b);

/** @method reciprocal */
export const invertNumber = (x: number): number => 1 / x;

/** @method reciprocal */
export const invertFraction = (x: Fraction): Fraction => x.inverse();

/** @method reciprocal */
export const invertComplex = (x: Complex): Complex => x.inverse();

/** @method magnitude */
export const realMagnitude = (x: number | Fraction): number => Math.abs(x.valueOf());

/** @method magnitude */
export const complexMagnitude = (x: Complex): number => x.abs();
