import { handWritten, ladder } from "./hand-written.mjs";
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

const declareMethod = ({ name, left, right }, index, isTagged) => `
  ${isTagged ? "/** @method meets */" : ""}
  export function ${name}(a: ${left.name}, b: ${right.name}): number { return ${index}; }`;

/** Tests that choose the calls to keep, by whether the hierarchy's last method takes them. */
const REACHES = { any: "true", last: "isLast(a, b)", others: "!isLast(a, b)" };

/**
 * The files of a workload that calls `meets(a, b)` on pairs of a hierarchy's instances. With
 * `added`, the open generic gets that many methods at run time: the last one, and others that no
 * call reaches.
 */
export function classSources(
  hierarchy,
  { inputs = "uniform", open = false, added = 0, reaches = "any", runLength = 1 } = {},
) {
  const { classes, methods } = hierarchy;
  const last = methods.at(-1);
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
      ${lines(methods, (method, index) => declareMethod(method, index, !added || method !== last))}`,
    "inputs.mjs": `
      import { ${names(classes)} } from "./classes.js";
      const classes = [${names(classes)}];
      const pool = ${POOLS[inputs]};
      const isLast = (a, b) => a instanceof ${last.left.name} && b instanceof ${last.right.name};
      function draw(pick) {
        const [a, b] = [pick(pool), pick(pool)];
        return ${REACHES[reaches]} ? [a, b] : draw(pick);
      }
      export const createCalls = (length, pick) => 
        Array.from({ length: length / ${runLength} }, () => Array(${runLength}).fill(draw(pick))).flat();`,
    ...(added > 0 && {
      "dispatchgen.mjs": `${imports}
        import { meets } from "./dispatch.gen.js";
        meets.add([${last.left.name}, ${last.right.name}], ${last.name});
        for (let count = 1; count < ${added}; count++) meets.add([class {}, class {}], () => -1);
        export { meets };`,
    }),
    "hand-written.mjs": imports + handWritten(hierarchy),
    "ladder.mjs": imports + ladder(hierarchy),
    "visitor.mjs": imports + visitor(hierarchy),
    "typed-function.mjs": imports + typedFunction(hierarchy),
    "ts-pattern.mjs": imports + tsPattern(hierarchy),
    "defmulti.mjs": imports + defmulti(hierarchy),
  };
}
