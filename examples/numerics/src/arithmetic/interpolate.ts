import { addScalar, multiplyScalar, subtract } from "../dispatch.gen.js";
import type { Numeric } from "../tower.js";

/**
 * The point that lies a share `t` of the way from `a` to `b`. It is written once, and is a method
 * for each type: mixed arguments are converted to one, which is also the caller's result type.
 * @method interpolate @diagonal
 */
export function linear<T extends Numeric>(a: T, b: T, t: T): T {
  return addScalar(a, multiplyScalar(t, subtract(b, a))) as T;
}
