import { describe, expect, test } from "vitest";
import { project } from "./support/project.js";

/** One method of `f` for each parameter list, with any tags before a `|>`. */
function methods(...lists: string[]) {
  return lists
    .map((list, index) => {
      const [parameters, tags = ""] = list.split("|>").reverse();
      return `/** @method f ${tags} */ export const m${index} = (${parameters}) => [${index}];`;
    })
    .join("\n");
}

const PRELUDE = `
export class Pet { name = ""; }
export class Dog extends Pet { barks = true; }
export class Box<T> { constructor(readonly value: T) {} }
export enum A { X }
export enum B { Y }
export type Int = number & { readonly int: true };
`;

function codes(source: string) {
  return project({ "src/methods.ts": PRELUDE + source }).codes();
}

describe.each<[string, string[][]]>([
  [
    "",
    [
      ["a: Dog, b: Pet", "a: Pet, b: Dog", "a: Dog, b: Dog"],
      ["a: 1 | 2", "a: 2 | 3", "a: 2"],
      ["a: 1 | 2 | 3", "a: 2 | 3 | 4", "a: 2", "a: 3"],
      ["a: number[]", "a: string[]", "a: []"],
      ["a: number[]", "@priority 1 |> a: string[]"],
      ["a: { radius: number }", "a: { width: number }"],
      ["a: Dog", "a: { name: string }"],
      ["a: Dog", "a: { radius: number }"],
      ["a: string", "a: Iterable<unknown>", "a: unknown[]"],
      ["a: number", "a: number, b?: string"],
      ["a: number, b?: 1", "a: number, ...b: string[]"],
      ["a: Map<any, any>", "a: Set<unknown>", "a: Promise<unknown>", "a: unknown"],
      ["a: Uint8Array", "a: Function", "a: unknown"],
      ["a: { area(): number }", "a: unknown"],
      ["a: Box<number>, b: 1", "a: Box<number>, b: number"],
      ["a: Box<unknown> & { value: number }", "a: Box<unknown> & { value: string }"],
      ["a: Record<string, unknown>", "a: unknown[]", "a: Date", "a: { x: 1 }"],
      ["a: { x: number }", "a: { x: number; y?: string }"],
      ["@outputs 2 |> a: Pet", "@outputs 3 |> a: Pet", "a: Pet"],
    ],
  ],
  [
    "error ambiguous",
    [
      ["a: 1 | 2", "a: 2 | 3"],
      ["a: 1 | 2 | 3", "a: 2 | 3 | 4", "a: 2"],
      ["a: Dog, b: Pet", "a: Pet, b: Dog"],
      ["a?: number", "a?: string"],
      ["a: [number, unknown]", "a: [unknown, number]"],
      ["a: { x: number; y: unknown }", "a: { x: unknown; y: number }"],
      ["a: { x?: number }", "a: { y?: number }"],
      ["a: Record<string, number>", "a: Record<string, string>"],
      ["a: { radius: number }[]", "a: { width: number }[]"],
    ],
  ],
  [
    "error duplicate",
    [
      ["a: number", "b: number"],
      ["a: any", "a: unknown"],
      ["a: Dog | Pet", "a: Pet"],
      ["a: true | false", "a: boolean"],
      ["a: Promise<string>", "a: Promise<string>"],
      ["a: { x: string | number }", "a: { x: string } | { x: number }"],
      ["a: Set<1>[] | Array<Set<1>> | Dog | Pet", "a: Pet | Set<1>[]"],
    ],
  ],
  [
    "error indistinguishable",
    [
      ["a: Promise<string>", "a: Promise<any>"],
      ["a: Box<number>", "a: Box<string>"],
      ["a: Int", "a: number"],
      ["a: readonly number[]", "a: number[]"],
      ["a: `#${string}`", "a: string"],
      ["a: A.X", "a: B.Y"],
      ["a: Iterable<number>, b: 1", "a: Iterable<boolean>, b: 1"],
      ["a: { run: () => number }", "a: { run: () => string }"],
      ["a: Set<number> | 1", "a: Set<string> | 2"],
      ["a: number[] & { __brand: 'sorted' }", "a: number[]"],
    ],
  ],
  [
    "warning erased",
    [
      ["a: Map<string, number>", "a: unknown"],
      ["a: Int", "a: number | string"],
      ["a: Promise<string>[]", "a: object"],
      ["a: Iterable<number>", "a: unknown"],
      ["a: Record<number, string>", "a: unknown"],
      ["a: { [key: `data-${string}`]: number }", "a: unknown"],
      ["a: (x: number) => void", "a: unknown"],
    ],
  ],
  [
    "warning unreachable",
    [
      ["a: Dog", "@priority 1 |> a: Pet"],
      ["a: boolean", "a: true", "a: false"],
      ["a: never"],
      ["a: number", "@priority -1 |> a: number"],
    ],
  ],
  [
    "error bad-tag",
    [
      ["@priority 1.5 |> a: 1"],
      ["@priority |> a: 1"],
      ["@outputs 1 .. 2 |> a: 1"],
      ["@open |> a: 1"],
      ["@next |> a: 1"],
      ["@priority 1 @priority 2 |> a: 1"],
    ],
  ],
  [
    "error unresolved-type",
    [
      ["a: Gone"],
      ["a: Gone[]"],
      ["a: Map<string, Gone>"],
      ["a: import('./gone.js').Gone"],
      ["a: typeof gone"],
    ],
  ],
])("methods that give %j", (code, cases) => {
  test.each(cases.map((lists) => [lists.join(" / "), lists] as const))("%s", async (_, lists) => {
    expect(await codes(methods(...lists))).toEqual(code ? [code] : []);
  });
});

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

test("the signature that an ambiguity suggests settles it", async () => {
  const source = PRELUDE + methods("a: Dog, b: number | string", "a: Pet, b: string | null");
  const app = project({ "src/methods.ts": source });
  const [fault] = (await app.generate()).diagnostics;
  expect(
    await app.write({ "src/methods.ts": `${source}\n${fault?.fix.split("\n")[1]}` }).codes(),
  ).toEqual([]);
});

test("the signatures that missing-method lists can be pasted", async () => {
  const source = `/** @generic */ export type F = (a: 1 | "b", ...more: boolean[]) => number[];`;
  const app = project({ "src/methods.ts": source });
  const [fault] = (await app.generate()).diagnostics;
  const pasted = [source, ...(fault?.fix.split("\n").slice(1) ?? [])].join("\n");
  expect([fault?.code, await app.write({ "src/methods.ts": pasted }).codes()]).toEqual([
    "missing-method",
    [],
  ]);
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

test("signatures to paste name no type parameter that they do not declare", async () => {
  const { diagnostics } = await project({
    "src/methods.ts": `
      /** @method f */ export const a = <T extends { a: 1 }>(x: T, y: unknown) => 1;
      /** @method f */ export const b = <T extends string>(x: unknown, y: T[]) => 1;
      /** @generic */ export type G = <T>(x: T[] | Set<T>) => T;
      /** @method g */ export const c = <T>(x: T[]) => x[0] as T;`,
  }).generate();
  expect(diagnostics.map(({ fix }) => fix)).toEqual([
    expect.stringContaining("(_x: { a: 1 }, _y: string[])"),
    expect.stringContaining("gSetT<T>(_x: Set<T>): T"),
  ]);
});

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

test("standard interfaces match on a run time that is older than the lib", async () => {
  const app = project(
    {
      "src/methods.ts": methods("_: ReadonlySet<unknown>", "_: Generator"),
      "src/main.ts": `
        import { f } from "./dispatch.gen.js";
        Reflect.deleteProperty(Set.prototype, "union");
        console.log(...f(new Set()), ...f((function* () {})()));`,
    },
    { lib: ["esnext", "dom"] },
  );
  expect(await app.run()).toBe("0 1");
});

test("JavaScript has its @generic on a @typedef, and its method on module.exports", async () => {
  const app = project(
    {
      "src/text.js": `
        /** @generic @typedef {(value: string | number) => number} Size */
        /** @method size
         * @param {string} text */
        export const ofText = (text) => text.length;`,
      "src/main.ts": `import { size } from "./dispatch.gen.js"; console.log(size("ab"), size(7));`,
    },
    { allowJs: true },
  );
  expect(await app.codes()).toEqual(["error missing-method"]);
  app.write({
    "src/number.cjs": `
      /** @method size
       * @param {number} value */
      module.exports = function (value) { return value; };`,
  });
  expect(await app.run()).toBe("2 7");
});
