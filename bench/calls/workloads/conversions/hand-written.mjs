import { Complex, Fraction } from "./classes.js";
import { fractionToComplex, numberToComplex, numberToFraction } from "./conversions.js";
import { complexes, fractions, numbers } from "./methods.js";

export function add(a, b) {
  if (typeof a === "number") {
    if (typeof b === "number") return numbers(a, b);
    if (b instanceof Fraction) return fractions(numberToFraction(a), b);
    if (b instanceof Complex) return complexes(numberToComplex(a), b);
  } else if (a instanceof Fraction) {
    if (typeof b === "number") return fractions(a, numberToFraction(b));
    if (b instanceof Fraction) return fractions(a, b);
    if (b instanceof Complex) return complexes(fractionToComplex(a), b);
  } else if (a instanceof Complex) {
    if (typeof b === "number") return complexes(a, numberToComplex(b));
    if (b instanceof Fraction) return complexes(a, fractionToComplex(b));
    if (b instanceof Complex) return complexes(a, b);
  }
  throw new TypeError("No method");
}
