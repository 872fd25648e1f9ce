import { secondTests, testOrder, winner } from "./hierarchies.mjs";
import { lines } from "./lines.mjs";

/** Up to about this many classes, a run of `instanceof` is as fast as looking a class up. */
const FEW_CLASSES = 8;

const FAIL = `throw new TypeError("No method");`;

/** Nested `instanceof`, an argument at a time. */
export function ladder(hierarchy) {
  const second = ({ right, method }) =>
    `if (b instanceof ${right.name}) return ${method.name}(a, b);`;
  const first = (left) =>
    `if (a instanceof ${left.name}) { ${lines(secondTests(hierarchy, left), second)} ${FAIL} }`;
  return `export function meets(a, b) { ${lines(testOrder(hierarchy), first)} ${FAIL} }`;
}

function cachedIndexes(hierarchy) {
  const classes = testOrder(hierarchy);
  const test = ({ name }, index) => `if (x instanceof ${name}) return ${index};`;
  const row = (left) => `[${classes.map((right) => winner(hierarchy, left, right).name)}],`;
  return `
    const table = [${lines(classes, row)}];
    const indexes = new WeakMap();
    function search(x) { ${lines(classes, test)} ${FAIL} }
    function indexOf(x) {
      const prototype = Object.getPrototypeOf(x);
      let index = indexes.get(prototype);
      if (index === undefined) indexes.set(prototype, (index = search(x)));
      return index;
    }
    export function meets(a, b) { return table[indexOf(a)][indexOf(b)](a, b); }`;
}

/** What a careful programmer would write to get the results of `instanceof`, for any subclass. */
export function handWritten(hierarchy) {
  return (hierarchy.classes.length <= FEW_CLASSES ? ladder : cachedIndexes)(hierarchy);
}
