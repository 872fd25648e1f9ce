import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";
import { codesOf, mend } from "./support.js";

const SHAPES = `
export abstract class Shape { abstract id: number; }
export class Ball extends Shape { id = 1; radius = 1; }
export class Tile extends Shape { id = 2; width = 1; }
export class SquareTile extends Tile { isSquare = true; }
export namespace Solids { export class Cube extends Shape { id = 3; depth = 1; } }
export default class Dot extends Shape { id = 4; isDot = true; }
export interface Contact { depth: number }`;

test("the missing methods are added with their imports, as the fix prints them", async () => {
  const app = project({
    "src/model/shapes.ts": SHAPES,
    "src/model/other.ts": `import { Shape } from "./shapes.js";
      export class Ball extends Shape { id = 5; isOther = true; }`,
    "src/contract.ts": `import type { Contact, Shape } from "./model/shapes.js";
      /** @generic */ export type Size = (shape: Shape) => Contact;`,
    "src/methods/size.ts": [
      `\uFEFFimport type { Ball as Round } from "../model/shapes.js"; // é`,
      `export const Tile = 1, sizeDot = 2;`,
      `/** @method size */ export const ball = (ball: Round) => ({ depth: ball.radius });`,
    ].join("\r\n"),
    "src/main.ts": `import { size } from "./dispatch.gen.js";
      import { SquareTile } from "./model/shapes.js";
      try { size(new SquareTile()); } catch (error) { console.log(String(error)); }`,
  });
  const [missing, ...others] = await mend(app);
  expect([missing.code, others]).toEqual(["missing-method", []]);
  const text = app.read("src/methods/size.ts");
  const printed = missing.fix.split("\n").slice(1);
  expect(printed.filter((line) => line.includes("to do"))).toHaveLength(4);
  expect(text.split("\r\n")).toEqual(expect.arrayContaining(printed));
  expect(text).not.toMatch(/[^\r]\n|SquareTile/);
  expect(await app.run()).toBe("Error: to do");
});

test.each([
  ["", "/** @method size */\n"],
  ["#!/usr/bin/env node\n// A licence.\n\n", "// A note.\n/** @method size */\n\n"],
  ["/** A file. */\n\n", "/** Text. */\n/** @method size */ "],
])("an import goes ahead of the first method's comments (%#)", async (header, comments) => {
  const app = project({
    "src/dot.ts": `export class Dot { x = 0; }
      /** @generic */ export type Size = (x: Dot | string) => number;`,
    "src/a.ts": `${header}${comments}export const text = (s: string) => s.length;`,
  });
  await mend(app);
  expect(app.read("src/a.ts")).toContain(
    `${header}import type { Dot } from "./dot.js";\n\n${comments}`,
  );
  expect(await app.codes()).toEqual([]);
});

test("the methods that settle ties have names of their own, and build", async () => {
  const app = project({
    "src/shapes.ts": `${SHAPES}
      export class Both { radius = 1; width = 1; }
      /** @generic */ export type Hit = (a: Shape, b: Shape) => Contact;
      /** @method hit */ export const any = (_a: Shape, _b: Shape): Contact => ({ depth: 0 });`,
    "src/left.ts": `import type { Ball, Contact, Shape } from "./shapes.js";
      /** @method hit */ export const ballFirst = (_a: Ball, _b: Shape): Contact => ({ depth: 1 });
      /** @method hit */ export const ballLast = (_a: Shape, _b: Ball): Contact => ({ depth: 2 });
      /** @method sum */ export const numbers = (_: number[]) => 1;
      /** @method sum */ export const texts = (_: string[]) => 1;
      /** @method sum */ export const flags = (_: boolean[]) => 1;
      /** @method pick @outputs 1..2 @priority 3 */ export const few = (_: "a" | "*/") => [1, 2];
      /** @method pick @outputs 2..3 @priority 3 */ export const more = (_: "*/" | "b") => [1, 2, 3];`,
    "src/right.ts": `import type { Contact, Shape, Tile } from "./shapes.js";
      /** @method hit */ export const tileLast = (_a: Shape, _b: Tile): Contact => ({ depth: 3 });
      /** @method area */ export const round = (_: { radius: number; width?: never } | { radius: number }) => 1;
      /** @method area */ export const wide = (_: { width: number }) => 2;`,
    "src/main.ts": `console.log("built");`,
  });
  const diagnostics = await mend(app);
  expect(new Set(codesOf(diagnostics))).toEqual(new Set(["error ambiguous", "warning ambiguous"]));
  const names = diagnostics.flatMap(({ fix }) => /function (\w+)/.exec(fix)?.[1] ?? []);
  expect(names.sort()).toEqual([
    "areaBoth",
    "hitBallBall",
    "hitBallTile",
    "pickMethod",
    "sumEmpty",
  ]);
  expect(await app.run()).toBe("built");
});

test.each([
  ["js", (name: string) => `export const ${name}`, `export class Dot { x = 0; }`],
  ["cjs", (name: string) => `module.exports.${name}`, `class Dot { x = 0; }\nexports.Dot = Dot;`],
])("a .%s file gets JSDoc-typed methods and an @import", async (extension, declare, dot) => {
  const app = project(
    {
      [`src/dot.${extension}`]: dot,
      [`src/contract.${extension}`]: `/** @generic @typedef {(x: string | Dot | "*\\/"[], ...more: number[]) => number} Size */
        ${declare("unit")} = 1;`,
      [`src/size.${extension}`]: `/** @method size @param {string} s @param {...number} more */
        ${declare("text")} = (s, ...more) => s.length + more.length;`,
      "src/main.ts": `import { size } from "./dispatch.gen.js"; console.log(size("ab", 1));`,
    },
    { allowJs: true, checkJs: true, verbatimModuleSyntax: false },
  );
  const [unresolved] = await mend(app);
  expect(unresolved.fix).toBe(`Import it:\n/** @import { Dot } from "./dot.${extension}" */`);
  expect(codesOf(await mend(app))).toEqual(["error missing-method"]);
  await succeeds(app.node("--check", `src/size.${extension}`));
  expect(await app.run()).toBe("3");
});

test("what is not exported gets exported", async () => {
  const app = project({
    "src/methods.ts": `
      /** Kept. */ abstract class Hidden { id = 1; }
      export class Shown extends Hidden {}
      /** @method f */ export const hidden = (_: Hidden) => "class";
      /** @method f */ function both(x: string): string;
      function both(x: boolean): string;
      function both(_: unknown) { return "overloads"; }
      /** @method f */ const arrow = async (_: null) => "arrow";
      class Holder { /** @method f */ static held(_: bigint) { return "static"; } }
      /** @method f */ const { element } = { element: (_: symbol) => "element" };
      const twice = (n: number) => 2 * n;
      /** @method g @symmetric twice */ export const g1 = (_a: string, b: number) => b;`,
    "src/main.ts": `import { f, g } from "./dispatch.gen.js";
      import { Shown } from "./methods.js";
      console.log(f(new Shown()), f(true), await f(null), f(1n), f(Symbol()), g(2, ""));`,
  });
  expect(await mend(app)).toHaveLength(6);
  expect(await app.run()).toBe("class overloads arrow static element 4");
});

test("misspelt tags and names are corrected", async () => {
  const app = project({
    "src/methods.ts": [
      `\uFEFF/** @method area */ export const a = (_: 1) => "a";`,
      `/** @method area */ export const b = (_: 2) => "b";`,
      `/** @Method area */ export const c = (_: 3) => "c";`,
      `// @Method area`,
      `export const d = (_: 4) => "d";`,
      `/* @method area */ export const e = (_: 5) => "e";`,
      `/** @method aera*/ export const f = (_: 6) => "f";`,
      `/** @method */ export const arae = (_: 7) => "g";`,
      `/** @method Computes the area */ export const h = (_: 8) => "h";`,
      `/** @method area @priorty 1 @allow unreachble */ export const i = (_: 9) => "i";`,
      `/** @method area @priority 2 */ export const j = (_: 9) => "j";`,
      `export const shout = (s: string) => s.toUpperCase();`,
      `/** @method pair @symmetric shuot */ export const k = (_a: 1, _b: 2) => "k";`,
      `/** @conversion area,aria */ export const one = (_: string): 1 => 1;`,
    ].join("\r\n"),
    "src/main.ts": `import * as all from "./dispatch.gen.js";
      console.log(([1, 2, 3, 4, 5, 6, 7, 8, 9, ""] as const).map((x) => all.area(x)).join(""), all.pair(2, 1));`,
  });
  await mend(app, ({ code, actions }) => (code === "bad-tag" ? actions?.[0] : undefined));
  expect(await app.run()).toBe("abcdefghja K");
});

test("--json has the actions, with paths from the current folder", async () => {
  const text = `/** @Method f */ export const a = (_: 1) => 1;`;
  const { stdout } = await project({ "src/a.ts": text }).cli("--json");
  expect(JSON.parse(stdout).diagnostics[0].actions).toEqual([
    {
      title: "Change to @method",
      edits: [{ file: "src/a.ts", start: 4, length: 7, text: "@method" }],
    },
  ]);
});
