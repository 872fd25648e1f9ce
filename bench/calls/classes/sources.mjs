import { handWritten } from "./hand-written.mjs";
import { lines, names } from "./lines.mjs";
import { defmulti, tsPattern, typedFunction, visitor } from "./peers.mjs";

const OPEN_GENERIC = `
  /** @generic @open */
  export type Meets = (a: Base, b: Base) => number;`;

/** Expressions for the list of objects that arguments are drawn from. */
const POOLS = {
  uniform: "classes.map((type) => new type())",
  unseen: "classes.map((type) => new (class extends type {})())",
  // 95% of arguments are of one class, in the middle so that no order of tests is favoured.
  hot: `[...classes, ...Array(classes.length * 19).fill(classes[classes.length >> 1])]
    .map((type) => new type())`,
};

const declareClass = ({ name, parent }) =>
  `export class ${name} extends ${parent?.name ?? "Base"} { is${name} = true; }`;

const declareMethod = ({ name, left, right }, index) => `
  /** @method meets */
  export function ${name}(a: ${left.name}, b: ${right.name}): number { return ${index}; }`;

/** The files of a workload that calls `meets(a, b)` on pairs of a hierarchy's instances. */
export function classSources(hierarchy, { inputs = "uniform", open = false } = {}) {
  const { classes, methods } = hierarchy;
  const imports = `
    import { ${names(classes)} } from "./classes.js";
    import { ${names(methods)} } from "./methods.js";`;
  return {
    "classes.ts": `
      export abstract class Base { isBase = true; }
      ${lines(classes, declareClass)}`,
    "methods.ts": `
      import type { Base, ${names(classes)} } from "./classes.js";
      ${open ? OPEN_GENERIC : ""}
      ${lines(methods, declareMethod)}`,
    "inputs.mjs": `
      import { ${names(classes)} } from "./classes.js";
      const classes = [${names(classes)}];
      const pool = ${POOLS[inputs]};
      export const createCalls = (length, pick) =>
        Array.from({ length }, () => [pick(pool), pick(pool)]);`,
    "hand-written.mjs": imports + handWritten(hierarchy),
    "visitor.mjs": imports + visitor(hierarchy),
    "typed-function.mjs": imports + typedFunction(hierarchy),
    "ts-pattern.mjs": imports + tsPattern(hierarchy),
    "defmulti.mjs": imports + defmulti(hierarchy),
  };
}
