import { Complex } from "complex.js";
import { Decimal } from "decimal.js";
import { Fraction } from "fraction.js";
import { Matrix } from "./algebra/matrix.js";
import { tally } from "./algebra/tally.js";
import {
  abs,
  add,
  equal,
  interpolate,
  lu,
  max,
  misfit,
  multiply,
  negate,
  show,
  size,
  subtract,
  sum,
} from "./dispatch.gen.js";

const half = new Fraction(1, 2);
const tenth = new Decimal("0.1");
const i = new Complex(0, 1);

// Each result has the type that the arguments meet at, so its own methods can be called.
console.log("1 + 1/2 =", add(1, half).toFraction());
console.log('0.1 + "0.2" =', add(tenth, "0.2").toFixed(20));
console.log("1/2 - i =", subtract(half, i).toString());
console.log("true + true =", add(true, true).toFixed());
console.log("2n * true =", show(multiply(2n, true)));
console.log("|3 + 4i| =", abs(add(3, multiply(4, i))).toFixed());
console.log("half way from 1 to 4n =", interpolate(1, 4n, half).toFraction());

console.log("\ni * [1, 1/2, i] =", show(multiply(i, [1, half, i])));
console.log("-[[1], [2n]] =", show(negate([[1], [2n]])));
console.log('[0.5, "2"] == 1/2 is', show(equal([0.5, "2"], half)));
console.log("1 + [1, 2] + 1/2 =", show(add(1, [1, 2], half)));
console.log("sum =", sum(half, half, half).toFraction(), "and max =", show(max([[1, half], [3n]])));

const a = Matrix.of([new Fraction(1), 2], [new Fraction(3), 4]);
console.log("\nA =", show(a));
{
  const [l, u] = lu.outputs(2, a);
  console.log(`L = ${show(l)}, U = ${show(u)}`);
  console.log("L * U =", show(multiply(l, u)));
}
{
  const [l, u, p] = lu.outputs(3, a);
  console.log(`L = ${show(l)}, U = ${show(u)}, P = ${show(p)}`);
  console.log("L * U =", show(multiply(l, u)));
  console.log("P * A =", show(multiply(p, a)));
}

const wide = Matrix.of([1, 2, 3], [4, 5, 6]);
const [height, width, depth] = size.outputs(3, wide);
console.log(`\nsize: ${size(wide).join(" by ")}; in three outputs: ${height}, ${width}, ${depth}`);

console.log(`\nmisfit = ${show(misfit(a, 1))} (derivatives computed: ${tally.derivatives})`);
const [value, derivative] = misfit.outputs(2, a, 1);
console.log(
  `misfit = ${show(value)}, derivative = ${show(derivative)} (derivatives computed: ${tally.derivatives})`,
);
