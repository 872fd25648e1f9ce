import { Complex, Fraction } from "./classes.js";

const VALUES = [3, 8, new Fraction(1, 2), new Fraction(3, 4), new Complex(1, 2), new Complex(5, 7)];

export function createCalls(length, pick) {
  return Array.from({ length }, () => [pick(VALUES), pick(VALUES)]);
}
