import { secondTests, testOrder, winner } from "./hierarchies.mjs";
import { lines } from "./lines.mjs";

const pairs = ({ classes }) => classes.flatMap((left) => classes.map((right) => [left, right]));

/** Two virtual calls. The methods go on the prototypes, where a class body would put them. */
export function visitor(hierarchy) {
  const accept = ({ name }) =>
    `${name}.prototype.accept = function (b) { return b.visit${name}(this); };`;
  const visit = ([left, right]) => `
    ${right.name}.prototype.visit${left.name} = function (a) {
      return ${winner(hierarchy, left, right).name}(a, this);
    };`;
  return `
    ${lines(hierarchy.classes, accept)}
    ${lines(pairs(hierarchy), visit)}
    export const meets = (a, b) => a.accept(b);`;
}

/** typed-function knows no subtypes, and prefers the type that was added first. */
export function typedFunction(hierarchy) {
  const type = ({ name }) => `{ name: "${name}", test: (x) => x instanceof ${name} },`;
  const signature = ({ name, left, right }) => `"${left.name}, ${right.name}": ${name},`;
  return `
    import typed from "typed-function";
    typed.addTypes([${lines(testOrder(hierarchy), type)}], "Object");
    export const meets = typed("meets", { ${lines(hierarchy.methods, signature)} });`;
}

/** Patterns built once and a match for each argument: far less work than a flat list of pairs. */
export function tsPattern(hierarchy) {
  const pattern = ({ name }) => `const is${name} = P.instanceOf(${name});`;
  const second = ({ right, method }) => `.with(is${right.name}, () => ${method.name}(a, b))`;
  const first = (left) =>
    `.with(is${left.name}, () => match(b)${lines(secondTests(hierarchy, left), second)}.run())`;
  return `
    import { match, P } from "ts-pattern";
    ${lines(hierarchy.classes, pattern)}
    export const meets = (a, b) => match(a)${lines(testOrder(hierarchy), first)}.run();`;
}

/** Each class carries a number that subclasses inherit, so no call builds a string key. */
export function defmulti(hierarchy) {
  const { classes } = hierarchy;
  const key = (left, right) => classes.indexOf(left) * classes.length + classes.indexOf(right);
  const register = ([left, right]) =>
    `meets.add(${key(left, right)}, ${winner(hierarchy, left, right).name});`;
  return `
    import { defmulti } from "@thi.ng/defmulti";
    ${lines(classes, ({ name }, index) => `${name}.prototype.kind = ${index};`)}
    export const meets = defmulti((a, b) => a.kind * ${classes.length} + b.kind);
    ${lines(pairs(hierarchy), register)}`;
}
