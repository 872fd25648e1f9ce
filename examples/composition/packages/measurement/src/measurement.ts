import { type Operation, Scalar } from "arith";

/** How far a value moves when each independent source of error is off by one standard deviation. */
type Errors = ReadonlyMap<symbol, number>;

/** A value with an uncertainty, propagated to first order. It knows its sources, so `x - x` is exact. */
export class Measurement extends Scalar {
  readonly value: number;
  readonly errors: Errors;

  constructor(value: number, errors: Errors) {
    super();
    this.value = value;
    this.errors = errors;
  }

  get uncertainty(): number {
    return Math.hypot(...this.errors.values());
  }

  override toString(): string {
    return `${this.value.toFixed(3)} ± ${this.uncertainty.toFixed(3)}`;
  }
}

/** A value whose error is independent of all others. */
export function measured(value: number, uncertainty: number): Measurement {
  return new Measurement(value, new Map([[Symbol(), uncertainty]]));
}

/** The calls that this package answers, both at run time and in its rule. */
export type MeasuredOperands = [Measurement, Measurement | number] | [number, Measurement];

declare module "arith" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Merged declarations must agree.
  interface Rules<Op extends Operation, A, B> {
    measurement: [A, B] extends MeasuredOperands ? Measurement : never;
  }
}

/** Applies a function that gives its value and its derivatives by both operands. */
function propagate(
  operands: MeasuredOperands,
  apply: (a: number, b: number) => [value: number, byA: number, byB: number],
): Measurement {
  const valueOf = (x: Measurement | number): number => (typeof x === "number" ? x : x.value);
  const [value, ...slopes] = apply(valueOf(operands[0]), valueOf(operands[1]));
  const errors = new Map<symbol, number>();
  for (const [at, operand] of operands.entries()) {
    for (const [source, error] of typeof operand === "number" ? [] : operand.errors)
      errors.set(source, (errors.get(source) ?? 0) + slopes[at] * error);
  }
  return new Measurement(value, errors);
}

/** @method add */
export const addMeasured = (...operands: MeasuredOperands): Measurement =>
  propagate(operands, (a, b) => [a + b, 1, 1]);

/** @method sub */
export const subMeasured = (...operands: MeasuredOperands): Measurement =>
  propagate(operands, (a, b) => [a - b, 1, -1]);

/** @method mul */
export const mulMeasured = (...operands: MeasuredOperands): Measurement =>
  propagate(operands, (a, b) => [a * b, b, a]);

/** @method div */
export const divMeasured = (...operands: MeasuredOperands): Measurement =>
  propagate(operands, (a, b) => [a / b, 1 / b, -a / b ** 2]);
