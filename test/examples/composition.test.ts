import fs from "node:fs";
import { expect, test } from "vitest";
import { build, output } from "../packages/support.js";
import { scratch } from "../support/project.js";
import { copyTo, LIBRARIES, PRINTED } from "./composition.js";

const OPERANDS = [
  "2",
  `"text"`,
  "measured(3, 0.1)",
  "variable(4)",
  "variable(measured(5, 0.2))",
  "variable(variable(6))",
  "metre",
  "new Quantity(measured(7, 0.3), metre.unit)",
  "new Quantity(variable(8), metre.unit)",
  "new Quantity(variable(measured(9, 0.4)), metre.unit)",
];
const CALLS = ["add", "sub", "mul", "div"].flatMap((operation) =>
  OPERANDS.flatMap((a) => OPERANDS.map((b) => `${operation}(${a}, ${b})`)),
);
const IMPORTS = `import { add, div, mul, sub } from "arith"; import { Dual, variable } from "dual";
  import { measured, Measurement } from "measurement"; import { metre, Quantity } from "units";`;

/** Prints each call's result with the type that it has at run time, or else the error's name. */
const SURVEY = `${IMPORTS}
  function typeOf(x) {
    if (x instanceof Dual && typeOf(x.slope) !== typeOf(x.value)) return "a Dual of two types";
    if (x instanceof Dual || x instanceof Quantity) return x.constructor.name + "<" + typeOf(x.value) + ">";
    return x instanceof Measurement ? "Measurement" : typeof x;
  }
  const attempt = (call) => { try { return { type: typeOf(call()), value: call() }; } catch ({ name }) { return { name }; } };
  console.log(JSON.stringify([${CALLS.map((call) => `() => ${call}`)}].map(attempt)));`;

test("the app's answers hold, and each call of nested types has just its static type", async () => {
  const root = copyTo(scratch());
  fs.mkdirSync(root.path("node_modules"));
  for (const name of LIBRARIES)
    fs.symlinkSync(`../packages/${name}`, root.path(`node_modules/${name}`));
  for (const name of LIBRARIES) await build(root.at(`packages/${name}`));
  const app = await build(root.at("packages/app"));
  expect(await output(app, "dist/main.js")).toBe(PRINTED);

  app.write({ "apart.js": SURVEY, "joined.js": `import "./dist/dispatch.gen.js"; ${SURVEY}` });
  const outcomes: { type?: string; name?: string }[] = JSON.parse(await output(app, "joined.js"));
  expect(JSON.parse(await output(app, "apart.js"))).toEqual(outcomes);
  const outcomeOf = (call: string) => outcomes[CALLS.indexOf(call)];
  expect(outcomeOf("mul(metre, variable(4))")).toEqual({
    type: "Quantity<Dual<number>>",
    value: { value: { value: 4, slope: 1 }, unit: [1, 0, 0] },
  });
  expect(outcomeOf("div(2, variable(4))")).toMatchObject({ value: { value: 0.5, slope: -0.125 } });
  expect(outcomeOf("add(metre, 2)")).toEqual({ name: "NoMethodError" });
  expect(new Set(outcomes.map(({ name }) => name))).toEqual(new Set([undefined, "NoMethodError"]));

  const claims = CALLS.map((call, at) => {
    const { type } = outcomes[at];
    return type ? `is<${type}>()(${call});` : `// @ts-expect-error\n${call};`;
  });
  app.write({
    "src/claims.ts": `${IMPORTS}
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? [] : [never];
      declare function is<T>(): <V>(value: V, ..._: Same<T, V>) => void;
      declare const either: number | Quantity<number>;
      is<number | Quantity<number>>()(mul(either, 2));
      // @ts-expect-error
      add(2, either);
      ${claims.join("\n")}`,
  });
  for (const version of ["5.9", "7"] as const)
    expect((await app.tsc(version, "--noEmit")).text).toBe("");

  const dual = root.at("packages/dual");
  const wrong = `/** @method add */ export const bare = (_a: Dual<unknown>, b: number): number => b;`;
  dual.write({ "src/dual.ts": dual.read("src/dual.ts") + wrong });
  expect((await dual.generate()).diagnostics.map(({ message }) => message)).toEqual([
    expect.stringMatching(/bare returns number.* declared to return Dual<unknown>/),
  ]);
});
