import { methods } from "../matching/support.js";
import type { Case } from "./case.js";

/** Values that no package's type should take. */
const STRANGERS = ["1", "null", "{ stranger: true }"];

/** For each type a generic of its own and one beside `unknown`, and one generic for them all. */
export function methodsOf({ types, values, guards = [] }: Case) {
  const all = Object.fromEntries(values.map(([type], at) => [`type${at}`, type]));
  return [
    types,
    ...guards.map((guard, at) => `/** @guard */ export const is${at} = ${guard};`),
    ...values.flatMap(([type], at) => [
      methods(`alone${at}`, { own: type }),
      methods(`beside${at}`, { own: type, other: "unknown" }),
    ]),
    methods("among", { ...all, other: "unknown" }),
  ].join("\n");
}

/** Each call, with the name of the method that must take it. */
function callsOf({ values }: Case) {
  return [
    ...values.flatMap(([type], at) => [
      { label: `${type} alone`, code: `g.alone${at}(value${at})`, expected: "own" },
      { label: `${type} beside unknown`, code: `g.beside${at}(value${at})`, expected: "own" },
      { label: `${type} among the others`, code: `g.among(value${at})`, expected: `type${at}` },
    ]),
    ...STRANGERS.map((value) => ({ label: value, code: `g.among(${value})`, expected: "other" })),
  ];
}

/** Prints the calls that went wrong as JSON, and ends, whatever the package has left open. */
export function mainOf(each: Case) {
  const checks = callsOf(each).map(
    ({ label, code, expected }) => `check(${JSON.stringify(label)}, "${expected}", () => ${code});`,
  );
  return `${each.types}
    ${each.imports}
    import * as g from "./dispatch.gen.js";
    const faults: string[] = [];
    function check(label: string, expected: string, call: () => string) {
      try {
        if (call() !== expected) faults.push(label + " ran " + call());
      } catch (error) {
        faults.push(label + " threw " + String(error).split("\\n")[0]);
      }
    }
    async function main() {
      ${each.setup ?? ""}
      ${each.values.map(([type, value], at) => `const value${at}: ${type} = ${value};`).join("\n")}
      ${checks.join("\n")}
      process.stdout.write(JSON.stringify(faults), () => process.exit());
    }
    void main();`;
}
