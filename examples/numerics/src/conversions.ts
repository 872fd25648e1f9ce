// boolean, string → bigint → number → Decimal, Fraction → Complex
//
// A conversion is one step, so each pair has its own. Where several would do, the nearer target wins.

import { Complex } from "complex.js";
import { Decimal } from "decimal.js";
import { Fraction } from "fraction.js";

/**
 * bigint is the nearer target, but `add(true, true)` is to give a number.
 * @conversion @priority 1
 */
export const booleanToNumber = (x: boolean): number => Number(x);

/** @conversion */
export const booleanToBigint = (x: boolean): bigint => BigInt(x);

/** @conversion */
export const booleanToDecimal = (x: boolean): Decimal => new Decimal(Number(x));

/** @conversion */
export const booleanToFraction = (x: boolean): Fraction => new Fraction(Number(x));

/** @conversion */
export const booleanToComplex = (x: boolean): Complex => new Complex(Number(x), 0);

/**
 * bigint is the nearer target, but cannot hold `"1.5"`.
 * @conversion @priority 1
 */
export function stringToNumber(x: string): number {
  const value = Number(x);
  if (Number.isNaN(value)) throw new TypeError(`"${x}" is not a number.`);
  return value;
}

/** @conversion */
export const stringToBigint = (x: string): bigint => BigInt(x);

/** @conversion */
export const stringToDecimal = (x: string): Decimal => new Decimal(x);

/** @conversion */
export const stringToFraction = (x: string): Fraction => new Fraction(x);

/** @conversion */
export const stringToComplex = (x: string): Complex => new Complex(x);

/** @conversion */
export function bigintToNumber(x: bigint): number {
  const value = Number(x);
  if (!Number.isSafeInteger(value)) throw new RangeError(`${x} is too large for a number.`);
  return value;
}

/** @conversion */
export const bigintToDecimal = (x: bigint): Decimal => new Decimal(x.toString());

/** @conversion */
export const bigintToFraction = (x: bigint): Fraction => new Fraction(x);

/** @conversion */
export const bigintToComplex = (x: bigint): Complex => new Complex(bigintToNumber(x), 0);

/** @conversion */
export const numberToDecimal = (x: number): Decimal => new Decimal(x);

/** @conversion */
export const numberToFraction = (x: number): Fraction => new Fraction(x);

/** @conversion */
export const numberToComplex = (x: number): Complex => new Complex(x, 0);

/** @conversion */
export const decimalToComplex = (x: Decimal): Complex => new Complex(x.toNumber(), 0);

/** @conversion */
export const fractionToComplex = (x: Fraction): Complex => new Complex(x.valueOf(), 0);

/**
 * Without this, a Fraction and a Decimal would meet at Complex and lose their digits.
 * @conversion
 */
export function fractionToDecimal(x: Fraction): Decimal {
  throw new TypeError(`The fraction ${x.toFraction()} does not mix with a Decimal. Convert one.`);
}
