/** The base of types that stand for one real number and wrap no other operand. */
export abstract class Scalar {
  /** Makes the compiler tell this class from others. */
  declare private readonly isScalar: true;
}

/** What lies innermost in any operand. A wrapper that mixes only with these ties with no other. */
export type Real = number | Scalar;

export type Operation = "add" | "sub" | "mul" | "div";

/** Each package merges in one key: what its methods return for an `A` and a `B`, or else `never`. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Other packages' rules use `Op`.
export interface Rules<Op extends Operation, A, B> {
  arith: [A, B] extends [number, number] ? number : never;
}

/**
 * What an operation returns, or `never` if it has no method. An `unknown` operand is left to run
 * time, which is how a wrapper's methods compute with what it holds.
 */
export type Result<Op extends Operation, A, B> = unknown extends A | B
  ? unknown
  : A extends unknown
    ? B extends unknown
      ? Rules<Op, A, B>[keyof Rules<Op, A, B>]
      : never
    : never;

/** Intersected with a parameter, it refuses the call unless each pair of members has a method. */
export type Defined<Op extends Operation, A, B> =
  true extends IsMissing<Op, A, B> ? never : unknown;

type IsMissing<Op extends Operation, A, B> = A extends unknown
  ? B extends unknown
    ? [Result<Op, A, B>] extends [never]
      ? true
      : false
    : never
  : never;

export type Binary<Op extends Operation> = <A, B>(
  a: A,
  b: B & Defined<Op, A, B>,
) => Result<Op, A, B>;
