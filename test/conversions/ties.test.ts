import { expect, test } from "vitest";
import type { Diagnostic } from "../../dist/index.js";
import { project } from "../support/project.js";
import { PRINT } from "./sources.js";

const CLASSES = ["Decimal", "Fraction", "Complex"]
  .map((name) => `export class ${name} { is${name} = true; }`)
  .join("\n");

const conversion = (from: string, to: string, tags = "") =>
  `/** @conversion ${tags} */ export const ${from}To${to} = (_: ${from}) => ${to === "number" ? 0 : `new ${to}()`};`;

const method = (generic: string, ...types: string[]) =>
  `/** @method ${generic} */ export const ${generic}_${types.join("_")} = (${types.map((type, at) => `_${at}: ${type}`)}) => "${types[0]}";`;

/** Does to the source what each fix says. */
function withPriorities(source: string, diagnostics: readonly Diagnostic[]) {
  const tags = diagnostics.flatMap(({ fix }) => [...fix.matchAll(/`(@priority \d+)` on (\w+)/g)]);
  return tags.reduce(
    (text, [, tag, name]) =>
      text.replace(new RegExp(`(@priority -?\\d+)? \\*/(?= export const ${name} )`), ` ${tag} */`),
    source,
  );
}

const printing = (...calls: string[]) => `import * as generics from "./dispatch.gen.js";
  import * as a from "./a.js";
  ${PRINT}
  const g = generics as unknown as Record<"f" | "g" | "h" | "add" | "negate" | "mix", Function>;
  void a;
  console.log([${calls}].join(" "));`;

test("each set of conversions is reported once, and the tags that it gives settle all", async () => {
  const source = [
    CLASSES,
    ...["boolean", "bigint", "string"].flatMap((from) =>
      ["number", "Decimal", "Fraction", "Complex"].map((to) => conversion(from, to)),
    ),
    ...["Decimal", "Fraction", "Complex"].map((to) => conversion("number", to)),
    ...["Decimal", "Fraction"].map((from) => conversion(from, "Complex")),
    ...["Decimal", "Fraction", "Complex"].flatMap((type) => [
      method("negate", type),
      method("add", type, type),
      method("mix", type, type, type, type),
    ]),
    ...["number", "Decimal", "Fraction"].map((type) => method("f", type)),
    ...["Fraction", "Complex"].map((type) => method("g", type)),
  ].join("\n");
  const app = project({ "src/a.ts": source });
  const { diagnostics } = await app.generate();
  expect(diagnostics.map(({ message }) => message.split(". ")[0])).toEqual(
    ["boolean", "bigint", "string", "number"].map(
      (from) => `The conversions ${from}ToDecimal and ${from}ToFraction tie in add, mix and negate`,
    ),
  );

  app.write({
    "src/a.ts": withPriorities(source, diagnostics),
    "src/main.ts": printing(
      "g.negate(true), g.add(1n, '2'), g.mix(1, true, 2n, '3'), g.add(1, new a.Fraction())",
      // These had a winner before, and keep it.
      "g.f(true), g.g(true)",
    ),
  });
  expect(await app.run()).toBe("Decimal Decimal Decimal Fraction number Fraction");
});

test.each([
  [
    "three targets, of which one generic lacks the favourite",
    [
      ...["Decimal", "Fraction", "Complex"].flatMap((to) => [
        conversion("number", to),
        method("f", to),
      ]),
      ...["Decimal", "Fraction"].map((type) => method("g", type)),
    ],
    "Complex Decimal",
  ],
  [
    "priorities that add up to the same",
    [
      conversion("number", "Decimal", "@priority 2"),
      conversion("number", "Fraction", "@priority 1"),
      conversion("string", "Decimal", "@priority 1"),
      conversion("string", "Fraction", "@priority 2"),
      ...["Decimal", "Fraction"].flatMap((type) => [method("f", type, type), method("g", type)]),
    ],
    "Decimal Decimal",
  ],
])("the advice works for %s", async (_, lines, printed) => {
  const source = [CLASSES, ...lines].join("\n");
  const app = project({ "src/a.ts": source });
  const { diagnostics } = await app.generate();
  expect(diagnostics).toHaveLength(1);
  app.write({
    "src/a.ts": withPriorities(source, diagnostics),
    "src/main.ts": printing("g.f(1, '2'), g.g(1)"),
  });
  expect(await app.run()).toBe(printed);
});

test("where one conversion serves both methods, the advice is for the methods", async () => {
  const source = [
    CLASSES,
    conversion("number", "Decimal"),
    method("f", "Decimal", "number"),
    method("f", "number", "Decimal"),
  ];
  const { diagnostics } = await project({ "src/a.ts": source.join("\n") }).generate();
  expect(diagnostics.map(({ fix }) => fix)).toEqual([
    expect.stringMatching(
      /^Give one of them a @priority.*\n.*fNumberNumber\(_0: number, _1: number\)/,
    ),
  ]);
});

test("the method for the empty array leaves the others' result types as they are", async () => {
  const source = `
    /** @method twice */ export const numbers = (xs: number[]): number[] => xs.map((x) => 2 * x);
    /** @method twice */ export const texts = (xs: string[]): string[] => xs.map((x) => x + x);
    /** @method total */ export const sum = (xs: number[]): number => xs.length;
    /** @method total */ export const join = (xs: string[]): string => xs.join("");`;
  const app = project({ "src/a.ts": source }, { noUnusedParameters: false });
  const { diagnostics } = await app.generate();
  app.write({
    "src/a.ts": [source, ...diagnostics.map(({ fix }) => fix.split("\n")[1])].join("\n"),
    "src/main.ts": `import { total, twice } from "./dispatch.gen.js";
      ${PRINT}
      const [numbers, texts]: [number[], string[]] = [[1], ["a"]];
      const results: [number[], string[], number, string, string[]] =
        [twice(numbers), twice(texts), total(numbers), total(texts), twice(texts.slice(1))];
      console.log(JSON.stringify(results));`,
  });
  expect(await app.run()).toBe('[[2],["aa"],1,"a",[]]');
});
