// The loop `s = add(s, multiply(x[i], y[i]))` on the generics of examples/numerics and on mathjs's,
// once both have seen every other type.

import fs from "node:fs";
import path from "node:path";
import { rootDir } from "../paths.mjs";

export const LENGTH = 64;

const SOURCES = path.join(rootDir, "examples/numerics/src");

function exampleFiles() {
  const names = fs
    .readdirSync(SOURCES, { recursive: true })
    .filter((name) => name.endsWith(".ts") && !["main.ts", "dispatch.gen.ts"].includes(name));
  return Object.fromEntries(
    names.map((name) => [name, fs.readFileSync(path.join(SOURCES, name), "utf8")]),
  );
}

const OPEN = `
  import type { Numeric, Scalar } from "./tower.js";
  /** @generic addScalar @generic multiplyScalar @open */
  export type Binary = (a: Scalar, b: Scalar) => Numeric;`;

const CLASSES = `
  import { Complex } from "complex.js";
  import { Decimal } from "decimal.js";
  import { Fraction } from "fraction.js";`;

/** Complex vectors are made once, and found again by the first element of the plain ones. */
const loop = (step, isComplex) => `
  const vectors = [0, 1, 2, 3].map((scale) =>
    Array.from({ length: ${LENGTH} }, (_, index) => ${isComplex ? "complex(index / 7 + scale, 1)" : "0"}));
  export function dot(x, y) {
    ${isComplex ? "[x, y] = [vectors[x[0]], vectors[y[0]]];" : ""}
    let sum = ${isComplex ? "vectors[0][0]" : "0"};
    for (let index = 0; index < x.length; index++) sum = ${step};
    return ${isComplex ? "sum.re" : "sum"};
  }`;

const generic = (isComplex) => `
  const seen = [1.5, 2n, true, decimal("1.5"), fraction(1, 3), complex(1, 2)];
  for (let round = 0; round < 1000; round++) for (const value of seen) add(value, multiply(value, value));
  ${loop("add(sum, multiply(x[index], y[index]))", isComplex)}`;

/** `form` is "variadic", "fixed" or "open"; the last two take just two scalars. */
export function numericsSources(form, elements) {
  const isComplex = elements === "complex";
  const names =
    form === "variadic" ? "add, multiply" : "addScalar as add, multiplyScalar as multiply";
  const makers = `${CLASSES}
    const complex = (re, im) => new Complex(re, im);
    const decimal = (text) => new Decimal(text);
    const fraction = (n, d) => new Fraction(n, d);`;
  return {
    ...exampleFiles(),
    ...(form === "open" && { "open.ts": OPEN }),
    "inputs.mjs": `
      const vectors = [1, 2, 3].map((scale) =>
        Float64Array.from({ length: ${LENGTH} }, (_, index) => index / 7 + scale));
      export const createCalls = (length, pick) =>
        Array.from({ length: length >> 4 }, () => [pick(vectors), pick(vectors)]);`,
    "hand-written.mjs":
      makers +
      loop(isComplex ? "sum.add(x[index].mul(y[index]))" : "sum + x[index] * y[index]", isComplex),
    "dispatchgen.mjs": `import { ${names} } from "./dispatch.gen.js"; ${makers} ${generic(isComplex)}`,
    "mathjs.mjs": `
      import { createRequire } from "node:module";
      // Its one-file build loads in a fraction of the time.
      const math = createRequire(import.meta.url)("mathjs/lib/browser/math.js");
      const { ${names.replaceAll(" as", ":")}, complex, bignumber: decimal, fraction } = math;
      ${generic(isComplex)}`,
  };
}
