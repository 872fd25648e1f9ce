import type { Nested, Operand, Scalar } from "../tower.js";

/** The three methods that take an operation on scalars through arrays of any depth. */
export function elementwise<R>(operation: (a: Operand, b: Operand) => R | Nested<R>) {
  return {
    arrays: (a: Nested<Scalar>, b: Nested<Scalar>): Nested<R> => {
      checkSizes(a, b);
      if (isArray(a[0]) !== isArray(b[0])) throw new RangeError("The arrays differ in depth.");
      return a.map((entry, i) => operation(entry, b[i]!));
    },
    left: (a: Nested<Scalar>, b: Scalar): Nested<R> => a.map((entry) => operation(entry, b)),
    right: (a: Scalar, b: Nested<Scalar>): Nested<R> => b.map((entry) => operation(a, entry)),
  };
}

export function checkSizes(a: readonly unknown[], b: readonly unknown[]): void {
  if (a.length !== b.length) {
    throw new RangeError(`The sizes ${a.length} and ${b.length} do not agree.`);
  }
}

export function isArray<T>(value: T | Nested<T>): value is Nested<T> {
  return Array.isArray(value);
}

export function flatten<T>(values: Nested<T>): T[] {
  return values.flatMap((value) => (isArray(value) ? flatten(value) : [value]));
}
