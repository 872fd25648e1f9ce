import { match, P } from "ts-pattern";
import { Complex, Fraction } from "./classes.js";
import { fractionToComplex, numberToComplex, numberToFraction } from "./conversions.js";
import { complexes, fractions, numbers } from "./methods.js";

const isFraction = P.instanceOf(Fraction);
const isComplex = P.instanceOf(Complex);

// ts-pattern has no conversions, so each mixed pair is spelled out.
export const add = (a, b) =>
  match(a)
    .with(P.number, () =>
      match(b)
        .with(P.number, () => numbers(a, b))
        .with(isFraction, () => fractions(numberToFraction(a), b))
        .with(isComplex, () => complexes(numberToComplex(a), b))
        .run(),
    )
    .with(isFraction, () =>
      match(b)
        .with(P.number, () => fractions(a, numberToFraction(b)))
        .with(isFraction, () => fractions(a, b))
        .with(isComplex, () => complexes(fractionToComplex(a), b))
        .run(),
    )
    .with(isComplex, () =>
      match(b)
        .with(P.number, () => complexes(a, numberToComplex(b)))
        .with(isFraction, () => complexes(a, fractionToComplex(b)))
        .with(isComplex, () => complexes(a, b))
        .run(),
    )
    .run();
