import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";

const SHAPES = `
export class Shape { id = 0; }
export class Ball extends Shape { radius = 1; }
export class Wall extends Shape { height = 2; }
export const same = <T>() => <U>(_: U, ..._exact: [T, U] extends [U, T] ? [] : [never]) => {};
export const boxed = <T>(value: T): { value: T } => ({ value });`;

const METHODS = `
import { Ball, boxed, type Shape, type Wall } from "./shapes.js";
import { negate } from "./dispatch.gen.js";
/** @method hit @symmetric {@link boxed} */ export const ball = (_a: Ball, _b: Shape) => "ball" as const;
/** @method hit */ export const wallBall = (_a: Wall, _b: Ball) => 7 as const;
/** @method negate */ export const minus = (n: number) => -n;
/** @method gap @symmetric {@link negate} */ export const gap1 = (a: Ball, b: Wall) => a.radius - b.height;
/** @method fill @symmetric {@link boxed} */ export const fill1 = <T>(xs: Set<T>, n: number): T[] => [...xs].slice(n);
/** @method join @symmetric */ export const join1 = (s: string, ...ns: number[]) => ns.join(s);
/** @method pad @symmetric */ export const pad1 = (s: string, n = 3, fill?: string) => s.padStart(n, fill);
/** @method pair @symmetric */ export const pair1 = (...args: [s: string, n: number, b?: boolean]) => args.join();
/** @method over @symmetric */ export function over1(a: string): 1;
export function over1(a: string, b: null): 2;
export function over1(...args: unknown[]) { return args.length; }
/** @method diag @diagonal @symmetric */ export const diag1 = <T extends number | bigint>(a: T, _b: string): T => a;
export class Kit {
  static turn([a, b]: [string, string]): [string, string] { return [b, a]; }
  /** @method two @outputs 1..2 @symmetric Kit.turn */
  static two(nargout: number, a: string, b: number): [string, string] { return [this.name + a, \`\${b}\${nargout}\`]; }
}
/** @method bound @symmetric */ export function bound1(this: Wall, a: string, b: number) { return a + b + this.height; }
/** @method log */ export const log1 = (a: unknown, b: unknown) => \`\${a}\${b}\`;
/** @method log @next @symmetric */
export const log2 = <R>(next: (s: string, n: number) => R, s: string, n: number): R => next(s + "!", n + 1);
/** @conversion gap */ export const toBall = (radius: number) => Object.assign(new Ball(), { radius });`;

const MAIN = `
import * as g from "./dispatch.gen.js";
import { Ball, same, Shape, Wall } from "./shapes.js";
const [ball, wall] = [new Ball(), new Wall()];
same<"ball">()(g.hit(ball, ball));
same<7>()(g.hit(wall, ball));
same<"ball" | 7 | { value: "ball" }>()(g.hit(new Shape(), ball));
same<{ value: string[] }>()(g.fill(0, new Set(["a"])));
same<bigint>()(g.diag("", 1n as bigint));
// @ts-expect-error: neither order takes two walls
export const never = () => g.hit(wall, wall);
console.log(JSON.stringify([
  [g.hit(ball, ball), g.hit(ball, wall), g.hit(wall, ball), g.hit(new Shape(), ball)],
  [g.gap(ball, wall), g.gap(wall, ball), g.gap(wall, 5), g.fill(1, new Set([1, 2]))],
  [g.join(1, "-", 2, 3), g.pad(undefined, "x"), g.pad(2, "x", "0"), g.pair(1, "a", true)],
  [g.over(null, "a"), g.diag("", 4), g.two.outputs(2, 5, "a"), g.two(5, "a")],
  [Object.assign(wall, { bound: g.bound }).bound(1, "a"), g.log("a", 1), g.log(1, "a")],
]));`;

test.each([false, true])("mirrors of every form of method (split: %s)", async (split) => {
  const app = project({
    "package.json": { type: "module", dispatchgen: { split } },
    "src/shapes.ts": SHAPES,
    "src/methods.ts": METHODS,
    "src/main.ts": MAIN,
  });
  expect(await succeeds(app.cli("--strict"))).toContain("Wrote");
  await succeeds(app.tsc());
  expect(JSON.parse(await succeeds(app.node("dist/main.js")))).toEqual([
    ["ball", "ball", 7, { value: "ball" }],
    [-1, 1, -3, { value: [2] }],
    ["1-2-3", "  x", "0x", "a,1,true"],
    [2, 4, ["52", "Kita"], "51"],
    ["a12", "a!2", "2a!"],
  ]);
});

test("a CommonJS project in JavaScript has mirrors too", async () => {
  const app = project({
    "package.json": { dispatchgen: { out: "src/dispatch.gen.js" } },
    "tsconfig.json": undefined,
    "src/methods.js": `
      /** @param {string} text */
      function shout(text) { return text.toUpperCase(); }
      exports.shout = shout;
      /**
       * @method times
       * @symmetric shout
       * @param {string} text
       * @param {number} count
       */
      exports.repeat = (text, count) => text.repeat(count);`,
    "src/main.js": `const { times } = require("./dispatch.gen.js");
      console.log(times("a", 2), times(2, "a"));`,
  });
  expect((await app.generate()).diagnostics).toEqual([]);
  expect(await succeeds(app.node("src/main.js"))).toBe("aa AA\n");
});

test("list and which show a mirror, and why it lost", async () => {
  const app = project({ "src/shapes.ts": SHAPES, "src/methods.ts": METHODS });
  expect((await app.cli("list", "hit")).stdout).toContain(
    "ball(Shape, Ball), mirrored through boxed",
  );
  expect((await app.cli("which", "hit(Ball, Ball)")).stdout).toMatch(
    /runs ball\(Ball, Shape\)[^]*mirrored.* takes the arguments in the order that it was written for/,
  );
});

test("a tag that cannot work is a warning, and its method stays", async () => {
  const cases = [
    ["@symmetric", "a: 1", "no first two arguments"],
    ["@symmetric", "...a: [...1[], 2]", "no first two arguments"],
    ["@symmetric", "a: Promise<string>, b: Promise<number>", "no test can tell the order"],
    ["@symmetric @next", "next: () => unknown, a: 1, b: string", "must not get a call twice"],
    ["@symmetric nowhere", "a: 1, b: 2", `no function named "nowhere"`],
    ["@symmetric value", "a: 1, b: 2", `no function named "value"`],
    ["@symmetric local", "a: 1, b: 2", "is not exported"],
    ["@symmetric ofText", "a: 1, b: 2", "cannot be called with just what"],
    ["@symmetric ofTwo", "a: 1, b: 2", "cannot be called with just what"],
    ["@symmetric count @outputs 1", "a: 1, b: 2", "needs a tuple or an array"],
    ["@symmetric count @next", "next: () => unknown, a: 1, b: 2", "caller's order already"],
    ["@symmetric @next", "next: () => unknown, a: 1, b: number", "must not get a call twice"],
  ];
  const { diagnostics, generics } = await project({
    "src/methods.ts": `
      export const value = 1, ofText = (s: string) => s, ofTwo = (a: unknown, b: 1) => [a, b];
      export const count = (list: number[]) => list.length;
      const local = (x: unknown) => x;
      ${cases.map(([tags, list], at) => `/** @method f${at} ${tags} */ export const m${at} = (${list}) => [1];`).join("\n")}
      /** @conversion f3 @symmetric */ export const one = (_: string): 1 => 1;`,
  }).generate();
  expect(diagnostics).toMatchObject(
    [...cases.map(([, , reason]) => reason), "belongs beside a @method"].map((reason) => ({
      severity: "warning",
      code: "bad-tag",
      message: expect.stringContaining(reason),
    })),
  );
  expect(generics.map(({ methods }) => methods.length)).toEqual(cases.map(() => 1));
});

test("a mirror ties and keeps to a contract as any method, and repeats no diagnostic", async () => {
  const { diagnostics } = await project({
    "src/methods.ts": `
      /** @method f @symmetric */ export const a = (_a: string, _b: 1 | 2) => 1;
      /** @method f */ export const b = (_a: 2 | 3, _b: string) => 1;
      /** @generic */ export type G = (a: string, b: number) => number;
      /** @method g @symmetric */ export const c = (_a: string, _b: number) => 1;
      /** @method h @symmetric */ export const d = (_a: string, _b: number) => 1;
      /** @method h @symmetric */ export const e = (_a: string, _b: number) => 1;`,
  }).generate();
  expect(diagnostics.map(({ code, message }) => [code, message.includes("the mirror of")])).toEqual(
    [
      ["ambiguous", true],
      ["outside-generic", true],
      ["duplicate", false],
    ],
  );
});
