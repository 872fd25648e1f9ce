import { defmulti } from "@thi.ng/defmulti";
import { Complex, Fraction } from "./classes.js";
import { fractionToComplex, numberToComplex, numberToFraction } from "./conversions.js";
import { complexes, fractions, numbers } from "./methods.js";

const [NUMBER, FRACTION, COMPLEX] = [0, 1, 2];
Fraction.prototype.kind = FRACTION;
Complex.prototype.kind = COMPLEX;

const kindOf = (x) => (typeof x === "number" ? NUMBER : x.kind);
const key = (left, right) => left * 3 + right;

// defmulti has no conversions, so each mixed pair is spelled out.
export const add = defmulti((a, b) => key(kindOf(a), kindOf(b)));
add.addAll({
  [key(NUMBER, NUMBER)]: numbers,
  [key(NUMBER, FRACTION)]: (a, b) => fractions(numberToFraction(a), b),
  [key(NUMBER, COMPLEX)]: (a, b) => complexes(numberToComplex(a), b),
  [key(FRACTION, NUMBER)]: (a, b) => fractions(a, numberToFraction(b)),
  [key(FRACTION, FRACTION)]: fractions,
  [key(FRACTION, COMPLEX)]: (a, b) => complexes(fractionToComplex(a), b),
  [key(COMPLEX, NUMBER)]: (a, b) => complexes(a, numberToComplex(b)),
  [key(COMPLEX, FRACTION)]: (a, b) => complexes(a, fractionToComplex(b)),
  [key(COMPLEX, COMPLEX)]: complexes,
});
