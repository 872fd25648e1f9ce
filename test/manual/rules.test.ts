// The examples that stand inside the manual's sentences. Each is keyed by its words on the page.

import path from "node:path";
import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { runCalls } from "./calls.js";
import { checkout, snippets } from "./pages.js";
import { typeIn } from "./shell.js";

/** Methods of `f`, each of which returns its own position. */
const methods = (...signatures: string[]) =>
  signatures
    .map((each, index) => `/** @method f */ export const m${index} = ${each} => ${index};\n`)
    .join("");

const SHAPES = "export class Ball { r = 1; }\nexport class Wall { h = 1; }\n";
const INT = `export type Int = number & { int: true };
/** @guard */ export const isInt = (x: number): x is Int => Number.isInteger(x);\n`;

const RULES = {
  "`export const a = f, b = g`": `/** @method f */ export const a = (x: number) => x, b = (x: string) => x;
f(1); // 1
f("a"); // does not compile`,
  "`=> void` allows any result": `/** @generic f */ export type F = (x: number) => void;
${methods("(x: number)")}f(1); // 0`,
  "`boolean` and an enum each count as one member": `/** @method f @diagonal */
export const m = <T extends boolean | string>(a: T, b: T) => "alike";
f(true, false); // "alike"`,
  "`(Wall, Ball)` beats the mirror": `${SHAPES}${methods("(a: Wall, b: Ball)")}
/** @method f @symmetric */ export const both = (a: Ball, b: Wall) => 1;
f(new Wall(), new Ball()); // 0`,
  "`next()` throws a `NoMethodError`": `/** @method f @next */
export const m = <R>(next: () => R, x: number) => next();
f(1); // throws NoMethodError`,
  '`1.5`, `deal(3, "a", "b")`': `import { deal } from "dispatchgen/outputs";
/** @method f @outputs 0.. */ export const m = (): number[] => [1, 2];
f.outputs(1); // [1]
f.outputs(3); // throws RangeError
f.outputs(1.5 as number); // throws RangeError
deal(3 as number, "a", "b"); // throws RangeError`,
  "`(x: number)` beats `(x: number, y?: number)`": `${methods("(x: number)", "(x: number, y?: number)")}f(1); // 0`,
  "`Readonly<Dog>` and `Pet`": `export class Pet { name = ""; }
export class Dog extends Pet { barks = true; }
${methods("(x: Readonly<Dog>)", "(x: Pet)")}f(new Dog()); // 0`,
  "`Flags.A | Flags.B`": `export enum Flags { A = 1, B = 2 }
${methods("(x: Flags)", "(x: string)")}f(Flags.A | Flags.B); // 0`,
  "`Record<string, number>` takes objects of no named class": `${methods("(x: Record<string, number>)", "(x: unknown)")}
f({ a: 1 }); // 0
f({ a: "b" }); // 1
f(new Date()); // 1`,
  "`{ size?: number }`": `${methods("(x: { size?: number })", "(x: unknown)")}
f({}); // 0
f([]); // 1`,
  "matches `{ length: number }`": `${methods("(x: { length: number })", "(x: unknown)")}f("a"); // 0`,
  "`then`, `catch` and `finally`": `${methods("(x: Promise<unknown>)", "(x: unknown)")}
f({ then() {}, catch() {}, finally() {} }); // 0
f({ then() {} }); // 1`,
  "`{ a: { b: Hidden } }`": `class Hidden { secret = 1; }
/** @method f @allow erased */ export const deep = (x: { a: { b: Hidden } }) => "deep";
${methods("(x: unknown)")}
f({ a: { b: { secret: 2 } } }); // "deep"
f({ a: { b: {} } }); // 0`,
  "`add(1, undefined)` as `add(number)`": `${methods(...["number", "string", "bigint", "boolean"].map((type) => `(a: ${type}, b: ${type})`))}
function failure() { try { return f(1, undefined as never); } catch (error) { return (error as any).types; } }
failure(); // ["number"]`,
  '`{ kind: "circle" }` with no `radius`': `export interface Circle { kind: "circle"; radius: number }
${methods("(x: Circle)", "(x: { part: Circle; kind: 'group' })", "(x: unknown)")}
f({ kind: "circle" }); // 2
f({ kind: "group", part: { kind: "circle" } }); // 1`,
  "`get negated(): Vector`": `export interface Vector { x: number; readonly negated: Vector }
const vector = (x: number): Vector => ({ x, get negated() { return vector(-x); } });
${methods("(x: Vector)", "(x: unknown)")}f(vector(1)); // 0`,
  "`Set<string>` does not serve `Set<T>`": `${methods("<T extends number>(x: Set<T>)")}
/** @conversion f */ export const toSet = (x: string): Set<string> => new Set([x]);
f("a"); // does not compile`,
  "`<T>(xs: T[])` beside `<T>(xs: Iterable<T>)`": `/** @method f */ export const a = <T>(xs: T[]) => xs[0];
/** @method f */ export const b = <T>(xs: Iterable<T>) => [...xs][0];
f(new Set([1]))?.toFixed(1); // "1.0"`,
  "a `number[]` method joins that of `T[]`": `${methods("(xs: number[])")}
/** @method f */ export const first = <T>(xs: T[]) => xs[0];
f([] as string[]); // 0
f(["a"])?.length; // does not compile`,
  "`blank<T>(): T[]`": `/** @method f */ export const blank = <T>(): T[] => [];
f<string>().join(); // ""`,
  "`{ radius: 1 }` compiles": `export class Circle { radius = 1; }
${methods("(x: Circle)")}f({ radius: 1 }); // throws NoMethodError`,
  "`Number` matches only boxed numbers": `/** @generic f @open */ export type F = (x: unknown) => number;
${methods("(x: unknown)")}
f.add([Number], () => 1);
f.add(["object"], () => 2);
[f(1), f(Object(1)), f(null)]; // [0, 1, 0]`,
  "`{ barks: boolean }`": `/** @generic f @open */ export type F = (x: object) => number;
class Robot { barks = false; }
${methods("(x: { barks: boolean })")}
f.add([Robot], () => 1);
f(new Robot()); // 1`,
  "makes `add(1n, 2)` a `Dual`": `export class Dual { value = 0; }
/** @conversion f */ export const constant = (x: number | bigint) => new Dual();
${methods("(a: number, b: number)", "(a: bigint, b: bigint)", "(a: Dual, b: Dual)")}f(1n, 2); // 2`,
};

test("the corner rules hold for their examples", async () => {
  const page = checkout.read("docs/rules.md") + checkout.read("docs/libraries.md");
  expect(Object.keys(RULES).filter((words) => !page.includes(words))).toEqual([]);
  const sources = Object.values(RULES).map((source, index) =>
    source.replace(/\bf\b/g, `f${index}x`),
  );
  expect(await runCalls(sources)).toEqual([]);
});

const FAULTS = [
  [
    "ambiguous",
    "`(a: number, b: unknown)` beside",
    methods("(a: number, b: unknown)", "(a: unknown, b: number)"),
  ],
  ["ambiguous", "`number[]` beside `string[]`", methods("(x: number[])", "(x: string[])")],
  ["ambiguous", "`0` beside `Int`", INT + methods("(x: 0)", "(x: Int)")],
  ["duplicate", "`(x: any)` and `(x: unknown)`", methods("(x: any)", "(x: unknown)")],
  [
    "indistinguishable",
    "`Promise<string>` and `Promise<number>`",
    methods("(x: Promise<string>)", "(x: Promise<number>)"),
  ],
  [
    "erased",
    "`Map<string, number>` gets every `Map`",
    methods("(x: Map<string, number>)", "(x: unknown)"),
  ],
  [
    "unreachable",
    "`(n: 0)`",
    `${methods("(n: 0)")}/** @method f @priority 1 */ export const all = (n: number) => n;`,
  ],
  [
    "outside-generic",
    "`div(1n, 2n)`",
    `/** @generic f */ export interface F { (a: bigint, b: bigint): bigint; (a: number, b: number): number }
    /** @conversion f */ export const widen = (x: bigint) => Number(x);
    /** @method f */ export const div = (a: number, b: number) => a / b;`,
  ],
  ["bad-tag", "`@priority high`", "/** @method f @priority high */ export const m = () => 0;"],
  ["bad-tag", "`@Method add`", "/** @Method add */ export const m = () => 0;"],
  ["bad-tag", "`// @method add`", "// @method add\nexport const m = () => 0;"],
  [
    "bad-tag",
    "`@method Computes the area`",
    "/** @method Computes the area */ export const m = () => 0;",
  ],
  ["bad-tag", "named `then`", "/** @method then */ export const m = () => 0;"],
];

test("the faults that the manual describes get the codes that it says", async () => {
  const pages = checkout.read("docs/diagnostics.md") + checkout.read("docs/rules.md");
  expect(FAULTS.filter(([, words]) => !pages.includes(words))).toEqual([]);
  const files = FAULTS.map(([, , source], index) => [
    `src/${index}.ts`,
    source.replace(/\bf\b/g, `f${index}x`),
  ]);
  const { diagnostics } = await project(Object.fromEntries(files)).generate();
  const found = FAULTS.map((_, index) =>
    diagnostics
      .filter(({ file }) => path.basename(file!) === `${index}.ts`)
      .map(({ code }) => code)
      .join(),
  );
  expect(found).toEqual(FAULTS.map(([code]) => code));
});

test("both ways out of a deep test work", async () => {
  const [waysOut] = snippets("Walking a tree");
  const declarations = waysOut.slice(0, waysOut.lastIndexOf("\n\n"));
  const walking = declarations
    .slice(0, declarations.indexOf("export type List"))
    .replace("rest = (tree: Tree<number>)", "other = (tree: unknown)")
    .replaceAll("size", "walk");
  const app = project({
    "src/cheap.ts": `import { size } from "./dispatch.gen.js";\n${declarations}`,
    "src/deep.ts": `import { walk } from "./dispatch.gen.js";\n${walking}`,
  });
  const [quoted] = checkout.read("docs/dispatch.md").match(/fork walks [^`]+/)!;
  expect((await typeIn(app, "dispatchgen list")).match(/\w+ (walks|loops over) .*/g)).toEqual([
    quoted,
  ]);
});
