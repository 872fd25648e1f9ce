import { add, div, mul, type Operation, type Result, sub } from "arith";

/** The powers of metres, kilograms and seconds. */
export type Unit = readonly [m: number, kg: number, s: number];

/** A value in some unit. Units are checked at run time. */
export class Quantity<T> {
  readonly value: T;
  readonly unit: Unit;

  constructor(value: T, unit: Unit) {
    this.value = value;
    this.unit = unit;
  }

  /** Another value in the same unit. */
  map<U>(change: (value: T) => U): Quantity<U> {
    return new Quantity(change(this.value), this.unit);
  }

  toString(): string {
    return `${String(this.value)} ${nameOf(this.unit)}`;
  }
}

export const metre: Quantity<number> = new Quantity(1, [1, 0, 0]);
export const kilogram: Quantity<number> = new Quantity(1, [0, 1, 0]);
export const second: Quantity<number> = new Quantity(1, [0, 0, 1]);

function nameOf(unit: Unit): string {
  const factors = ["m", "kg", "s"].flatMap((name, at) =>
    unit[at] === 0 ? [] : unit[at] === 1 ? name : `${name}^${unit[at]}`,
  );
  return factors.join(" ") || "(no unit)";
}

/** Only quantities add up, but anything scales one. That makes this the outermost wrapper. */
export type Terms = [Quantity<unknown>, Quantity<unknown>];
export type Factors = Terms | [Quantity<unknown>, unknown] | [unknown, Quantity<unknown>];

type Inner<X> = X extends Quantity<infer T> ? T : X;
type Wrapped<T> = [T] extends [never] ? never : Quantity<T>;

declare module "arith" {
  interface Rules<Op extends Operation, A, B> {
    units: [A, B] extends (Op extends "add" | "sub" ? Terms : Factors)
      ? Wrapped<Result<Op, Inner<A>, Inner<B>>>
      : never;
  }
}

function sharedUnit(...[a, b]: Terms): Unit {
  if (a.unit.every((power, at) => power === b.unit[at])) return a.unit;
  throw new RangeError(`The units ${nameOf(a.unit)} and ${nameOf(b.unit)} do not match.`);
}

function asQuantities([a, b]: Factors): Terms {
  const asQuantity = (x: unknown): Quantity<unknown> =>
    x instanceof Quantity ? x : new Quantity(x, [0, 0, 0]);
  return [asQuantity(a), asQuantity(b)];
}

function product(a: Unit, b: Unit, power: 1 | -1): Unit {
  return [a[0] + power * b[0], a[1] + power * b[1], a[2] + power * b[2]];
}

/** @method add */
export function addQuantities(...[a, b]: Terms): Quantity<unknown> {
  return new Quantity(add(a.value, b.value), sharedUnit(a, b));
}

/** @method sub */
export function subQuantities(...[a, b]: Terms): Quantity<unknown> {
  return new Quantity(sub(a.value, b.value), sharedUnit(a, b));
}

/** @method mul */
export function mulQuantities(...factors: Factors): Quantity<unknown> {
  const [a, b] = asQuantities(factors);
  return new Quantity(mul(a.value, b.value), product(a.unit, b.unit, 1));
}

/** @method div */
export function divQuantities(...factors: Factors): Quantity<unknown> {
  const [a, b] = asQuantities(factors);
  return new Quantity(div(a.value, b.value), product(a.unit, b.unit, -1));
}
