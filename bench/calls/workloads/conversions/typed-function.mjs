import typed from "typed-function";
import { Complex, Fraction } from "./classes.js";
import { fractionToComplex, numberToComplex, numberToFraction } from "./conversions.js";
import { complexes, fractions, numbers } from "./methods.js";

typed.addType({ name: "Fraction", test: (x) => x instanceof Fraction });
typed.addType({ name: "Complex", test: (x) => x instanceof Complex });
typed.addConversions([
  { from: "number", to: "Fraction", convert: numberToFraction },
  { from: "number", to: "Complex", convert: numberToComplex },
  { from: "Fraction", to: "Complex", convert: fractionToComplex },
]);

export const add = typed("add", {
  "number, number": numbers,
  "Fraction, Fraction": fractions,
  "Complex, Complex": complexes,
});
