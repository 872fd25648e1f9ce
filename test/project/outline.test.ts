import { expect, test } from "vitest";
import { outlineOf } from "../../dist/analyzer/program/outline.js";
import { project } from "../support/project.js";

const FAKE = 'import { x } from "./fake.js"; export * from "./dispatch.gen.js";';
const DECOYS = [
  `// ${FAKE}`,
  `/*\n${FAKE}\ndeclare global {}\n*/`,
  `/** ${FAKE} @import { y } from "./fake.js" */ const documented = 1;`,
  `const template = \`\${\`a\`}\n${FAKE}\n/// <reference lib="dom" />\n\`;`,
  `const text = '${FAKE}';`,
  `const pattern = /${FAKE.replaceAll("/", "\\/")}/, tick = /\`/;`,
  `const element = <p>Don't write src/* or \n${FAKE.replace(/[{}]/g, "")}</p>;`,
];

test.each(DECOYS)("%j ties a file to no other, and hides no import", (decoy) => {
  expect(outlineOf("a.tsx", decoy)).toEqual({ imports: [], isModule: false, augments: false });
  const text = `import "./first.js";\n${decoy}\nexport * from /* why */ "./last.js";`;
  expect(outlineOf("a.tsx", text).imports).toEqual([
    { specifier: "./first.js", exportsAll: false },
    { specifier: "./last.js", exportsAll: true },
  ]);
});

test.each([
  ["a.ts", '"use client"\nimport a, { type b, from } from "x"\n'],
  ["a.ts", "export * as all from 'x';"],
  ["a.ts", 'import data from "x" with { type: "json" };'],
  ["a.cts", 'import x = require("x");'],
  ["a.ts", 'export type A = import("x").A;'],
  ["a.ts", "export const load = () => import(/* lazily */ `x`);"],
  ["a.js", '#!/usr/bin/env node\nconst x = require("x");'],
  ["a.js", '/** @import { A } from "x" */\nexport const a = 1;'],
  ["a.js", '/** @type {import("x").A} */\nexport const a = 1;'],
])("the import in %s of %j is found", (file, text) => {
  expect(outlineOf(file, text).imports).toEqual([{ specifier: "x", exportsAll: false }]);
});

test.each([
  ["namespace Space {\n  export class A {}\n}", false, false],
  ["const a = 1; export { a };", true, false],
  ["export {};\ndeclare global {}", true, true],
  ['import "x";\ndeclare module "x" {}', true, true],
  ['/// <reference types="node" />\nexport {};', true, true],
])("%j is a module: %s, and adds to others: %s", (text, isModule, augments) => {
  expect(outlineOf("a.ts", text)).toMatchObject({ isModule, augments });
});

test("comments and strings that look like imports change no byte of the output", async () => {
  const app = project(
    {
      "src/a.ts": "/** @method f */ export const one = (n: number) => n;",
      "src/b.ts": 'export { one } from "./a";',
    },
    { lib: ["es2022"], module: "preserve", jsx: "preserve" },
  );
  const { text } = await app.generate({ format: false });
  expect(text).toContain('from "./a"');
  app.write({ "src/notes.tsx": `export {};\n${DECOYS.join("\n")}` });
  expect((await app.generate({ format: false })).text).toBe(text);
});
