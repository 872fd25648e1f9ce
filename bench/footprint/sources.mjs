export const GENERIC_COUNT = 200;

const SIGNATURES = [
  ["number", "number"],
  ["Vector", "Vector"],
  ["Matrix", "Vector"],
  ["Matrix", "Matrix"],
];

const generics = Array.from({ length: GENERIC_COUNT }, (_, index) => `operation${index}`);
const methodName = (generic, types) => [generic, ...types].join("_");
const forEachMethod = (write) =>
  generics.flatMap((generic) => SIGNATURES.map((types) => write(generic, types)));

function method(generic, [left, right]) {
  const name = methodName(generic, [left, right]);
  return `/** @method ${generic} */
    export function ${name}(a: ${left}, b: ${right}) { return [a, b]; }`;
}

function typedFunction(generic) {
  const entries = SIGNATURES.map((types) => `"${types}": ${methodName(generic, types)}`);
  return `export const ${generic} = typed("${generic}", { ${entries} });`;
}

/** A project with four two-argument methods a generic, and an entry module for each contender. */
export function sources() {
  return {
    "classes.ts": `
      export class Vector { length = 0; }
      export class Matrix { rows = 0; }`,
    "methods.ts": `
      import type { Matrix, Vector } from "./classes.js";
      ${forEachMethod(method).join("\n")}`,
    "dispatchgen.mjs": `export * from "./dispatch.gen.js";`,
    "typed-function.mjs": `
      import typed from "typed-function";
      import { Matrix, Vector } from "./classes.js";
      import { ${forEachMethod(methodName)} } from "./methods.js";
      typed.addType({ name: "Vector", test: (x) => x instanceof Vector });
      typed.addType({ name: "Matrix", test: (x) => x instanceof Matrix });
      ${generics.map(typedFunction).join("\n")}`,
  };
}
