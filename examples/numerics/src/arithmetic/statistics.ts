import { addScalar, larger } from "../dispatch.gen.js";
import type { Nested, Numeric, Real, Scalar } from "../tower.js";
import { flatten } from "./elementwise.js";

/**
 * Terms of one type have a sum of that type.
 * @method sum @diagonal
 */
export function sumAlike<T extends Numeric>(first: T, ...others: T[]): T {
  return others.reduce<Numeric>((total, term) => addScalar(total, term), first) as T;
}

/** @method sum */
export function sumMixed(first: Scalar, second: Scalar, ...others: Scalar[]): Numeric {
  return others.reduce<Numeric>((total, term) => addScalar(total, term), addScalar(first, second));
}

/** @method sum */
export function sumEntries(terms: Nested<Scalar>): Scalar {
  const all = flatten(terms);
  return all.length > 0 ? all.reduce((total, term) => addScalar(total, term)) : 0;
}

/** Complex numbers have no order, so `max` does not compile for them. */
type Ordered = Real | boolean | string;

/** @method max */
export function largestArgument<T extends Ordered>(first: T, ...others: T[]): T {
  return largestEntry([first, ...others]);
}

/** @method max */
export function largestEntry<T extends Ordered>(values: Nested<T>): T {
  const all = flatten(values);
  if (all.length === 0) throw new RangeError("An empty array has no largest entry.");
  return all.reduce((best, each) => (larger(each, best) ? each : best));
}
