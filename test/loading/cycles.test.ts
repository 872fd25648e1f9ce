import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";

const WALL = `
import { touch } from "./dispatch.gen.js";
import { UNIT } from "./zunits.js";
export class Wall {
  height = 1;
  touch(other: Wall): number { return touch(this, other); }
}
export const GRAVITY = 10;
export enum Side { Left }
export function wall() { return new Wall(); }
export function scaled(n: number) { return n * UNIT; }
export function pure(n: number) { return n + 1; }`;

const USES: [code: string, breaks: boolean][] = [
  ["const scratch = new Wall();", true],
  ["const table = { GRAVITY };", true],
  ["const side = Side.Left;", true],
  ["const kinds = [walls.Wall];", true],
  ["export default Wall;", true],
  ["const made = wall();", true],
  ["const make = () => new Wall(); make();", true],
  ["const row = [1, 2].map(() => new Wall());", true],
  ["(function () { return GRAVITY; })();", true],
  ["class Pool { static spare = new Wall(); }", true],
  ["class Pool { static { new Wall(); } }", true],
  ["class Pool { [GRAVITY]() {} }", true],
  ["class Base { own = new Wall(); } class Pool extends Base {} new Pool();", true],
  ["class Thick extends Wall {}", true],
  ["const one = scaled(1);", true],
  ["const text = late(1);", true],
  ["const two = pure(1);", false],
  ["const later = () => new Wall(); const held = [wall];", false],
  ["class Pool implements Pick<Wall, never> { own = new Wall(); get(w = new Wall()) {} }", false],
  ["let last: Wall | undefined; type Kind = typeof Wall; export { Wall };", false],
  ["setTimeout(() => new Wall());", false],
  ["const { GRAVITY: g } = { GRAVITY: 1 };", false],
  ["function* all() { yield new Wall(); } all();", false],
  ["const sum = plus(1, 2);", false],
  ["const sum = size(new Date());", true],
  ["const pair = split(1);", true],
];

test("a top-level use is reported exactly where loading can break", async () => {
  const fileOf = (index: number) => `use${index}`;
  const folder = project({
    "src/wall.ts": WALL,
    "src/zunits.ts": `export const UNIT = 1;
      /** @method late */ export const last = (n: number) => \`\${n}\`;`,
    "src/others.ts": `import { Wall } from "./wall.js";
      /** @method plus */ export function numbers(a: number, b: number) { return a + b; }
      /** @method size */ export function ofWall(_: Wall) { return 1; }
      /** @method size */ export function ofAny(_: unknown) { return 0; }
      /** @method split @outputs 1..2 */ export function halves(n: number) { return [n, n]; }`,
    ...Object.fromEntries(
      USES.map(([code], index) => [
        `src/${fileOf(index)}.ts`,
        `import { GRAVITY, pure, scaled, Side, Wall, wall } from "./wall.js";
        import * as walls from "./wall.js";
        import { late, plus, size, split } from "./dispatch.gen.js";
        ${code}
        /** @method touch */ export function m${index}(_a: Wall, _b: ${index}) { return 1; }`,
      ]),
    ),
  });
  const { diagnostics } = await folder.generate();
  const warned = new Set(diagnostics.map(({ code, file }) => `${code} ${file}`));
  const isWarned = (index: number) =>
    warned.has(`import-cycle ${folder.path(`src/${fileOf(index)}.ts`)}`);
  expect(USES.map(([code], index) => [code, isWarned(index)])).toEqual(USES);

  // Node is the judge: each use runs in a copy of the program where the others are left out.
  const names = [
    "wall",
    "zunits",
    "others",
    "dispatch.gen",
    ...USES.map((_, index) => fileOf(index)),
  ];
  const compile = (text: string) => transformSync(text, { loader: "ts" }).code;
  const quiet = names.map((name, at) =>
    compile(folder.read(`src/${name}.ts`).replace(USES[at - 4]?.[0] ?? "", "")),
  );
  USES.forEach((_, index) => {
    const texts = quiet.with(index + 4, compile(folder.read(`src/${fileOf(index)}.ts`)));
    names.forEach((name, at) => folder.write({ [`run/${index}/${name}.js`]: texts[at] }));
  });
  const script = `for (let index = 0; index < ${USES.length}; index++)
    console.log(await import("./run/" + index + "/wall.js").then(() => false, () => true));`;
  const broke = await succeeds(folder.write({ "all.js": script }).node("all.js"));
  expect(broke.trim().split("\n")).toEqual(USES.map(([, breaks]) => `${breaks}`));
});

test("the fix keeps the instance method, in any load order", async () => {
  const folder = project({
    "src/wall.ts": WALL,
    "src/zunits.ts": "export const UNIT = 1;",
    "src/touch.ts": `import { Wall } from "./wall.js";
      const scratch = new Wall();
      /** @method touch */ export const walls = (a: Wall, b: Wall) => a.height + b.height + scratch.height;`,
  });
  const [{ fix }] = (await folder.generate()).diagnostics;
  folder.write({
    "src/wall.ts": `export class Wall { height = 1; declare touch: (other: Wall) => number; }`,
    "src/main.ts": `import { Wall } from "./wall.js";
      import { touch } from "./dispatch.gen.js";
      ${/`(Wall\.prototype.*?)`/.exec(fix)![1]};
      console.log(new Wall().touch(new Wall()));`,
  });
  expect(await folder.run()).toBe("3");
});

test.each([false, true])(
  "a JavaScript project's warning names its files (split: %s)",
  async (split) => {
    const part = split ? "dispatch.gen/touch" : "dispatch.gen";
    const { diagnostics } = await project({
      "tsconfig.json": undefined,
      "src/wall.js": `import { touch } from "./${part}.js";
      export class Wall { touch() { return touch(this); } }`,
      "src/touch.js": `import { Wall } from "./wall.js";
      const scratch = new Wall();
      /** @method touch @param {Wall} a */ export const walls = (a) => a === scratch;`,
    }).generate({ out: "src/dispatch.gen.js", split });
    expect(diagnostics.map(({ message }) => message)).toEqual([
      `If wall.js loads first, this runs before Wall is defined: wall.js → ${split ? "touch" : "dispatch.gen"}.js → touch.js.`,
    ]);
  },
);

test("a cycle that breaks a class built on a mixin is reported", async () => {
  const codes = await project({
    "src/base.ts": `
      import { f } from "./dispatch.gen.js";
      export class Base { go(): number { return f(this); } }
      /** @method f */ export const base = (_: Base): number => 1;`,
    "src/mixed.ts": `
      import { Base } from "./base.js";
      const mix = <C extends new (...args: any[]) => object>(base: C) => class extends base {};
      export class Mixed extends mix(Base) {}
      /** @method f */ export const mixed = (_: Mixed): number => 2;`,
  }).codes();
  expect(codes).toEqual(["warning import-cycle"]);
});
