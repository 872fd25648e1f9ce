import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { codes, methods } from "./sources.js";

test.each([
  [
    "a private static method",
    "export class K { /** @method f */ private static m(_: 1) {} }",
    "error not-exported",
  ],
  [
    "a method of an unexported class",
    "class K { /** @method f */ static m(_: 1) {} }",
    "error not-exported",
  ],
  [
    "a nested function",
    "export function outer() { /** @method f */ function m(_: 1) {} }",
    "error not-exported",
  ],
  [
    "a function exported as a type",
    "/** @method f */ function m(_: 1) {}\nexport type { m };",
    "error not-exported",
  ],
  [
    "twins whose type parameters are named differently",
    "/** @method f */ export const a = <T>(_: (x: T) => void) => 1;\n/** @method f */ export const b = <U>(_: (x: U) => void) => 1;",
    "error duplicate",
  ],
  [
    "a type argument that is left to its default",
    `export class Bag<T = string> { item?: T }\n${methods("a: Bag", "a: unknown")}`,
    "warning erased",
  ],
  [
    "a result where the @generic has void",
    `/** @generic */ export type F = (a: 1) => void;\n${methods("a: 1")}`,
    "",
  ],
  [
    "a type argument that the @generic does not have",
    `/** @generic */ export type F = (a: Box<number>) => number[];\n${methods("a: Box<string>")}`,
    "error outside-generic",
  ],
  [
    "a result that no type argument would make fit",
    "/** @generic */ export type F = <T>(a: T[]) => T[];\n/** @method f */ export const m = <T>(a: T[]) => a.length;",
    "error outside-generic",
  ],
  [
    "a result that some type argument makes fit",
    "/** @generic */ export type F = <T>(a: T[]) => Iterable<T>;\n/** @method f */ export const m = <U>(a: U[]) => new Set(a);",
    "",
  ],
  ["an unexported class", `class Own {}\n${methods("a: Own")}`, "error not-exported"],
  ["an unexported class that no test needs", `class Own {}\n${methods("a: Own[]")}`, ""],
  [
    "an alias of a missing type",
    `type Alias = Gone | 1;\n${methods("a: Alias")}`,
    "error unresolved-type",
  ],
  [
    "a property of a missing type",
    `interface I { x: Gone }\n${methods("a: I")}`,
    "error unresolved-type",
  ],
  [
    "a missing return type",
    "/** @method f */ export const m = (_: 1): Gone => 1;",
    "error unresolved-type",
  ],
  [
    "a return type that contains itself",
    `import { f } from "./dispatch.gen.js";\n${methods("a: 1")}\n/** @method f */ export const m = (a: unknown[]) => ({ in: a.map((x) => f(x as 1 | [])) });`,
    "error unresolved-type",
  ],
  [
    "the old tag above private helpers",
    "/** @method update */ const scratch = [0];\n(() => {\n/** @method _mean @private */ const _mean = () => scratch; })();",
    "",
  ],
  [
    "a type error in a body",
    "/** @method f */ export function m(_: 1): number { return gone; }",
    "",
  ],
  ["a syntax error", "/** @method f */ export function m(_: 1 {", "error bad-tag"],
  [
    "a nameless default export",
    "/** @method */ export default function (_: 1) {}",
    "error bad-tag",
  ],
  ["a block comment", "/* @method f */ export function m(_: 1) {}", "warning bad-tag"],
  ["a slip in the tag's name", "/** @mehtod f */ export function m(_: 1) {}", "warning bad-tag"],
  ["prose that mentions the tag", "// Not a @method yet.\nexport function m(_: 1) {}", ""],
  [
    "the old tag on members",
    "export interface I { /** @method a.b */ m(): void }\nexport class K { /** @method K#m */ m() {} }",
    "",
  ],
  [
    "@outputs on a plain result",
    "/** @method f @outputs 2 */ export const m = (_: 1) => 1;",
    "error bad-tag",
  ],
  [
    "a conversion of two arguments",
    `${methods("a: Dog")}\n/** @conversion */ export const c = (_a: 1, _b: 2) => new Dog();`,
    "error bad-tag",
  ],
  [
    "a conversion for no generic",
    `${methods("a: Dog")}\n/** @conversion g */ export const c = (_: 1) => new Dog();`,
    "warning bad-tag",
  ],
  [
    "a guard that needs a second argument",
    "/** @guard */ export const is = (x: number, y: number): x is Int => x > y;",
    "error bad-tag",
  ],
  [
    "a guard with an optional second argument",
    "/** @guard */ export const is = (x: number, y = 0): x is Int => x > y;",
    "",
  ],
  [
    "a guard for unknown",
    "/** @guard */ export const is = (x: unknown): x is unknown => !x;",
    "error bad-tag",
  ],
  [
    "a guard for a missing type",
    "/** @guard */ export const is = (x: unknown): x is Gone => !x;",
    "error unresolved-type",
  ],
  [
    "@generic on a union of parameter lists",
    "/** @generic */ export type F = (...all: [1] | [2, 3]) => void;",
    "error bad-tag",
  ],
  ["@generic on a function", "/** @generic */ export function m(_: 1) {}", "error bad-tag"],
  ["@generic on an object type", "/** @generic */ export type F = { a: 1 };", "error bad-tag"],
  [
    "two guards for one type",
    "/** @guard */ export const a = (x: number): x is Int => x > 0;\n/** @guard */ export const b = (x: number): x is Int => x > 1;",
    "error duplicate",
  ],
  [
    "a union that methods cover between them",
    `/** @generic */ export type F = (a: 1 | 2, b?: boolean) => number[];\n${methods("a: 1, b?: boolean", "a: 2, b: true", "a: 2, b?: false")}`,
    "",
  ],
  [
    "an interface with an implementation left out",
    `export interface Shape { area(): number }
     export class Disc implements Shape { area() { return 1; } }
     export class Square implements Shape { area() { return 1; } }
     /** @generic */ export type F = (a: Shape) => number[];\n${methods("a: Disc")}`,
    "warning missing-method",
  ],
])("%s", async (_, source, code) => {
  expect(await codes(source)).toEqual(code ? [code] : []);
});

test("a class that no tagged file imports counts among the known ones", async () => {
  const app = project({
    "src/shapes.ts": `export abstract class Shape {}\nexport class Disc extends Shape {}
      /** @generic */ export type F = (a: Shape) => number[];\n${methods("a: Disc")}`,
    "src/square.ts": `import { Shape } from "./shapes.js";\nexport class Square extends Shape {}`,
  });
  const { diagnostics } = await app.generate();
  expect(diagnostics).toMatchObject([
    { code: "missing-method", fix: expect.stringContaining("(_a: Square)") },
  ]);
});
