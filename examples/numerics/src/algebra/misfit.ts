import type { WithDerivative } from "./determinant.js";
import { determinant, multiply, subtract } from "../dispatch.gen.js";
import type { Matrix } from "./matrix.js";
import type { Numeric } from "../tower.js";

/**
 * (det A − target)², and its derivative. It forwards its count, so it costs what its caller asks for.
 * @method misfit @outputs 1..2
 */
export function squaredError(nargout: 1 | 2, a: Matrix, target: Numeric): WithDerivative {
  const [value, derivative] = determinant.outputs(nargout, a);
  const error = subtract(value, target);
  const square = multiply(error, error);
  return derivative ? [square, multiply(multiply(2, error), derivative)] : [square];
}
