// From the most specific method to the least. Each coercion takes one step and dispatches again.

import { binary } from "../dispatch.gen.js";
import { type Numeric, type Primitive, toNumeric, toPrimitive } from "../runtime/coercion.js";

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>" | ">>>";

const OPERATIONS: Record<Arithmetic, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "**": (left, right) => left ** right,
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  ">>>": (left, right) => left >>> right,
};

/** @method binary */
export function numbers(operator: Arithmetic, left: number, right: number): number {
  return OPERATIONS[operator](left, right);
}

/** @method binary */
export function bigints(operator: Exclude<Arithmetic, ">>>">, left: bigint, right: bigint): bigint {
  // The host's operators serve both kinds of number, which no one signature can say.
  const operation = OPERATIONS[operator] as unknown as (left: bigint, right: bigint) => bigint;
  return operation(left, right);
}

/** @method binary */
export function mismatch(operator: Arithmetic, left: Numeric, right: Numeric): never {
  throw new TypeError(`Cannot apply ${operator} to a ${typeof left} and a ${typeof right}`);
}

/** @method binary */
export function concatenate(operator: "+", left: string, right: string): string;
export function concatenate(operator: "+", left: string, right: Primitive): string;
export function concatenate(operator: "+", left: Primitive, right: string): string;
export function concatenate(_operator: "+", left: Primitive, right: Primitive): string {
  return `${left as string}${right as string}`;
}

/** @method binary */
export function primitives(operator: Arithmetic, left: Primitive, right: Primitive): unknown {
  return binary(operator, toNumeric(left), toNumeric(right));
}

/** @method binary */
export function objects(operator: Arithmetic, left: unknown, right: unknown): unknown {
  const hint = operator === "+" ? "default" : "number";
  return binary(operator, toPrimitive(left, hint), toPrimitive(right, hint));
}
