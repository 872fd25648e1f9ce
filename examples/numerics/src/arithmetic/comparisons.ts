import type { Complex } from "complex.js";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";
import { equal, equalScalar } from "../dispatch.gen.js";
import type { Nested } from "../tower.js";
import { elementwise } from "./elementwise.js";

/** @method equalScalar @diagonal */
export const equalPrimitives = <T extends number | bigint>(a: T, b: T): boolean => a === b;

/** @method equalScalar @diagonal */
export const equalObjects = <T extends Decimal | Fraction | Complex>(a: T, b: T): boolean =>
  a.equals(b as never);

/**
 * A whole generic as one method of another.
 * @method equal
 */
export const equalScalars = equalScalar;

/** @method equal */
export const {
  arrays: equalArrays,
  left: eachEquals,
  right: equalsEach,
} = elementwise<boolean>((a, b): boolean | Nested<boolean> => equal(a, b));

/** @method larger @diagonal */
export const largerPrimitive = <T extends number | bigint>(a: T, b: T): boolean => a > b;

/** @method larger @diagonal */
export const largerObject = <T extends Decimal | Fraction>(a: T, b: T): boolean => a.gt(b as never);
