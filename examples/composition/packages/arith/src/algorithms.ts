// The compiler cannot look up a rule for a type parameter. So each algorithm states its types for
// callers in an overload, and computes with `unknown`.

import { add, div, mul, sub } from "./dispatch.gen.js";
import type { Defined, Result } from "./rules.js";

/** A polynomial's coefficients, that of the highest power first. */
export type Polynomial<C> = readonly [C, C, ...C[]];

/** The value of a polynomial at `x`. */
export function horner<C, X>(
  polynomial: Polynomial<C>,
  x: X & Defined<"mul", C, X> & Defined<"add", Result<"mul", C, X>, C>,
): Result<"add", Result<"mul", C, X>, C>;
export function horner(polynomial: Polynomial<unknown>, x: unknown): unknown {
  return polynomial.reduce((sum, coefficient) => add(mul(sum, x), coefficient));
}

/** A root of `f`, by so many of Newton's steps from `start`. */
export function newton<T>(
  f: (x: T) => T,
  slope: (x: T) => T,
  start: T & Defined<"div", T, T>,
  steps: number,
): T;
export function newton(
  f: (x: unknown) => unknown,
  slope: (x: unknown) => unknown,
  start: unknown,
  steps: number,
): unknown {
  let x = start;
  for (let step = 0; step < steps; step++) x = sub(x, div(f(x), slope(x)));
  return x;
}

/** Where `y` is after a time `h`, if it changes at this `rate`: one classical Runge-Kutta step. */
export function rungeKutta<Y, H>(
  rate: (y: Y) => Y,
  y: Y,
  h: H & Defined<"mul", Y, H> & (Result<"mul", Y, H> extends Y ? unknown : never),
): Y;
export function rungeKutta(rate: (y: unknown) => unknown, y: unknown, h: unknown): unknown {
  const change = (at: unknown): unknown => mul(rate(at), h);
  const k1 = change(y);
  const k2 = change(add(y, div(k1, 2)));
  const k3 = change(add(y, div(k2, 2)));
  const k4 = change(add(y, k3));
  return add(y, div(add(add(k1, k4), mul(2, add(k2, k3))), 6));
}
