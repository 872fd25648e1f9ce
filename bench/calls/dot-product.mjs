// A hot numeric loop, `s = add(s, multiply(x[i], y[i]))`, over generics that have seen other types.

export const LENGTH = 64;

const OPERATORS = { add: "+", multiply: "*" };

const declare = (name, operator, isOpen) => `
  ${isOpen ? `/** @generic ${name} @open */ export type Open_${name} = (a: unknown, b: unknown) => any;` : ""}
  /** @method ${name} */
  export const ${name}Numbers = (a: number, b: number) => a ${operator} b;
  /** @method ${name} */
  export const ${name}Bigints = (a: bigint, b: bigint) => a ${operator} b;
  /** @method ${name} */
  export const ${name}Boxes = (a: Box, b: Box) => new Box(a.value ${operator} b.value);`;

const loop = (step) => `
  export function dot(x, y) {
    let sum = 0;
    for (let index = 0; index < x.length; index++) sum = ${step};
    return sum;
  }`;

/** `form` is "closed", "open", or "added": open, with a method for another class added. */
export function dotSources(form) {
  const generics = Object.entries(OPERATORS).map(([name, sign]) =>
    declare(name, sign, form !== "closed"),
  );
  return {
    "methods.ts": `export class Box { constructor(readonly value: number) {} } ${generics.join("")}`,
    "inputs.mjs": `
      const vectors = [1, 2, 3].map((scale) =>
        Float64Array.from({ length: ${LENGTH} }, (_, index) => index / 7 + scale));
      export const createCalls = (length, pick) =>
        Array.from({ length }, () => [pick(vectors), pick(vectors)]);`,
    "hand-written.mjs": loop("sum + x[index] * y[index]"),
    "dispatchgen.mjs": `
      import { add, multiply } from "./dispatch.gen.js";
      import { Box } from "./methods.js";
      class Unit {}
      const seen = [1.5, 2n, new Box(3)];
      ${form === "added" ? "for (const each of [add, multiply]) each.add([Unit, Unit], (a) => a); seen.push(new Unit());" : ""}
      for (let round = 0; round < 1000; round++)
        for (const value of seen) add(value, multiply(value, value));
      ${loop("add(sum, multiply(x[index], y[index]))")}`,
  };
}
