import { Complex } from "complex.js";
import { Fraction } from "fraction.js";
import { add, lu, misfit, multiply, show, size } from "./dispatch.gen.js";
import { Matrix } from "./matrix.js";
import { tally } from "./tally.js";
import { Vector } from "./vector.js";

const half = new Fraction(1, 2);
const i = new Complex(0, 1);
const a = Matrix.of([new Fraction(1), 2], [new Fraction(3), 4]);

console.log("1 + 1/2 =", add(1, half).toFraction());
console.log("1/2 + i =", show(add(half, i)));
console.log("i * [1, 1/2, i] =", show(multiply(i, new Vector([1, half, i]))));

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
