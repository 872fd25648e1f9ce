import { add, div, mul, type Operation, type Real, type Result, sub } from "arith";

/** A value with its derivative. */
export class Dual<T> {
  readonly value: T;
  readonly slope: T;

  constructor(value: T, slope: T) {
    this.value = value;
    this.slope = slope;
  }
}

/** The variable to differentiate by, at `x`. */
export function variable<T extends Real | Dual<unknown>>(x: T): Dual<T extends number ? number : T>;
export function variable(x: unknown): Dual<unknown> {
  return new Dual(x, add(mul(x, 0), 1));
}

/** The calls that this package answers, both at run time and in its rule. */
export type DualOperands = [Dual<unknown>, Dual<unknown> | Real] | [Real, Dual<unknown>];

type Inner<X> = X extends Dual<infer T> ? T : X;
type Wrapped<T> = [T] extends [never] ? never : Dual<T>;

declare module "arith" {
  interface Rules<Op extends Operation, A, B> {
    dual: [A, B] extends DualOperands ? Wrapped<Result<Op, Inner<A>, Inner<B>>> : never;
  }
}

/** A constant's slope is a zero of its own type, so that both parts of a result have one type. */
function asDuals([a, b]: DualOperands): [Dual<unknown>, Dual<unknown>] {
  const asDual = (x: unknown): Dual<unknown> => (x instanceof Dual ? x : new Dual(x, mul(x, 0)));
  return [asDual(a), asDual(b)];
}

/** @method add */
export function addDuals(...operands: DualOperands): Dual<unknown> {
  const [a, b] = asDuals(operands);
  return new Dual(add(a.value, b.value), add(a.slope, b.slope));
}

/** @method sub */
export function subDuals(...operands: DualOperands): Dual<unknown> {
  const [a, b] = asDuals(operands);
  return new Dual(sub(a.value, b.value), sub(a.slope, b.slope));
}

/** @method mul */
export function mulDuals(...operands: DualOperands): Dual<unknown> {
  const [a, b] = asDuals(operands);
  return new Dual(mul(a.value, b.value), add(mul(a.slope, b.value), mul(a.value, b.slope)));
}

/** @method div */
export function divDuals(...operands: DualOperands): Dual<unknown> {
  const [a, b] = asDuals(operands);
  const quotient = div(a.value, b.value);
  return new Dual(quotient, div(sub(a.slope, mul(quotient, b.slope)), b.value));
}
