import { expect, test } from "vitest";
import { resemblance } from "../../dist/diagnostics/typos.js";
import { isBindingName } from "../../dist/util/identifiers.js";
import { project } from "../support/project.js";
import { LIBRARIES } from "./names.js";

test.each([
  ["aera", "area"],
  ["Area", "area"],
  ["raea", "area"],
  ["areaa", "area"],
  ["addd", "add"],
  ["sqtr", "sqrt"],
  ["lenght", "length"],
  ["eqaul", "equal"],
  ["colide", "collide"],
  ["rendr", "render"],
  ["multipy", "multiply"],
  ["multipl", "multiply"],
  ["substract", "subtract"],
  ["seperate", "separate"],
  ["normalise", "normalize"],
  ["transpode", "transpose"],
  ["isNan", "isNaN"],
  ["toStirng", "toString"],
  ["dot_prodcut", "dot_product"],
])("%s looks like a typo of %s", (written, intended) => {
  expect(resemblance(written, intended)).toBeDefined();
});

test("the names of real libraries differ in more than a typo, or only in case", () => {
  const names = [...new Set(Object.values(LIBRARIES).flat())];
  expect(LIBRARIES.mathjs.length).toBeGreaterThan(250);
  const alike = names.flatMap((a) =>
    names
      .filter((b) => a.toLowerCase() !== b.toLowerCase() && resemblance(a, b))
      .map((b) => `${a} ${b}`),
  );
  expect(alike).toEqual([]);
});

test("a lone method for each function of mathjs and Math draws no warning", async () => {
  const names = [...new Set([...LIBRARIES.mathjs, ...LIBRARIES.Math])].filter(isBindingName);
  const source = names.map(
    (name, index) => `/** @method ${name} */ export const m${index} = (x: number): number => x;`,
  );
  const app = project({ "src/all.ts": source.join("\n") }, { lib: ["es2022"] });
  const { diagnostics, generics } = await app.generate({ format: false });
  expect(generics).toHaveLength(names.length);
  expect(diagnostics).toEqual([]);
});
