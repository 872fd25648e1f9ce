import type { Matrix } from "./matrix.js";

export const tally = { derivatives: 0 };

/**
 * Wraps the costly step, to show when it runs.
 * @method cofactors @next @priority 1
 */
export function counted<Result>(next: (a: Matrix) => Result, a: Matrix): Result {
  tally.derivatives++;
  return next(a);
}
