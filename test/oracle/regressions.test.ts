import { expect, test } from "vitest";
import { project } from "../support/project.js";

/** What `main` prints; it has `f`, the methods' exports as `m`, and `outcome` to name errors. */
function printed(methods: string, main: string) {
  return project({
    "src/methods.ts": methods,
    "src/main.ts": `
      import { f } from "./dispatch.gen.js";
      ${main.includes("m.") ? `import * as m from "./methods.js";` : ""}
      export function outcome(call: () => unknown) {
        try { return call(); } catch (error) { return (error as Error).name; }
      }
      ${main}`,
  }).run();
}

test("a @next method does not get a call again through a conversion", async () => {
  const methods = `
    export class Pet { name = "" }
    export class Dog extends Pet { barks = true }
    type Next = () => string;
    /** @conversion */ export function adopt(_: Pet): Dog { return new Dog(); }
    /** @method f @next */ export function dog(next: Next, _: Dog) { return "dog " + next(); }
    /** @method f @next */ export function pet(next: Next, _: Pet) { return "pet " + next(); }
    /** @conversion @priority -1 */ export function name(pet: Pet): string { return pet.name; }
    /** @method f */ export function text(_: string) { return "text"; }`;
  expect(await printed(methods, `console.log(f(new m.Dog()), "|", f(new m.Pet()));`)).toBe(
    "dog pet text | pet dog text",
  );
});

test("conversions to a @next method do not tie on calls that it has had already", async () => {
  const methods = `
    /** @conversion */ export function a(_: 1 | string): number { return 0; }
    /** @conversion */ export function b(_: 1 | null): number { return 0; }
    /** @method f @next */ export function only(_next: () => string, x: number) { return x; }`;
  expect(await printed(methods, `console.log(f(1), f("s"), f(null));`)).toBe("1 0 0");
});

test("a long call converts an argument that has only the outer form of the rest type", async () => {
  const methods = `
    /** @conversion */ export function parse(p: { x: string }): { x: number } { return { x: +p.x }; }
    /** @method f */ export function sum(...all: { x: number }[]) {
      return all.reduce((total, { x }) => total + x, 0);
    }`;
  expect(await printed(methods, `console.log(f({ x: 1 }, { x: 2 }, { x: "3" }, { x: 4 }));`)).toBe(
    "10",
  );
});

test("an instance with the tag of an object type, but not its properties, is not of it", async () => {
  const methods = `
    export class Failure { readonly kind = "error" }
    /** @method f */ export function failure(_: Failure) { return "class"; }
    /** @method f */ export function coded(_: { kind: "error"; code: number }) { return "object"; }`;
  expect(
    await printed(methods, `console.log(f(new m.Failure()), f({ kind: "error", code: 1 }));`),
  ).toBe("class object");
});

test("an added class is wider than a guarded type on it, and ties where unrelated", async () => {
  const methods = `
    export class Pet { tame = false }
    export class Dog extends Pet { barks = true }
    export type Tame = Pet & { readonly brand: true };
    /** @guard */ export function isTame(pet: Pet): pet is Tame { return pet.tame; }
    /** @generic f @open */ export type F = (x: unknown) => string;
    /** @method f */ export function anything(_: unknown) { return "any"; }
    /** @method f */ export function tame(_: Tame) { return "tame"; }`;
  const main = `
    f.add([m.Pet], () => "pet");
    f.add([m.Dog], () => "dog");
    const tame = (pet: m.Pet) => Object.assign(pet, { tame: true });
    console.log(f(new m.Pet()), f(tame(new m.Pet())), outcome(() => f(tame(new m.Dog()))));`;
  expect(await printed(methods, main)).toBe("pet tame AmbiguousMethodError");
});

test("an overload for objects returns what the method for a branded string does", async () => {
  const methods = `
    export type Email = string & { readonly brand: true };
    /** @guard */ export function isEmail(x: string): x is Email { return x.includes("@"); }
    /** @method f */ export function email(_: Email) { return "email" as const; }
    /** @method f */ export function other(_: object) { return "object" as const; }`;
  const main = `
    const widened: object = "a@b" as m.Email;
    console.log(f(widened) === "email");`;
  expect(await printed(methods, main)).toBe("true");
});

test("a count compiles only with arguments that have a method for it", async () => {
  const methods = `
    /** @method f */ export function one(_?: number | string) { return 1; }
    /** @method f @outputs 2 */ export function two(): [number, number] { return [1, 2]; }`;
  const main = `
    // @ts-expect-error Two outputs are only served without an argument.
    console.log(f.outputs(2).join(), outcome(() => f.outputs(2, "s")));`;
  expect(await printed(methods, main)).toBe("1,2 NoMethodError");
});

test("the module compiles where an @outputs method never returns", async () => {
  const methods = `
    /** @method f @outputs 1..2 */ export function fails(_: number): never { throw new RangeError(); }`;
  expect(await printed(methods, `console.log(outcome(() => f.outputs(2, 1)));`)).toBe("RangeError");
});

test("a callback beside an object type is no erased difference", async () => {
  const methods = `
    /** @method f @priority 1 */ export function callback(_: () => void) {}
    /** @method f */ export function point(_: { x: number }) {}`;
  expect(await project({ "src/methods.ts": methods }).codes()).toEqual([]);
});

test("the order of methods does not show in the order of a union's members", async () => {
  const methods = [
    `/** @method f */ export function both(_: "left" | "right", _n: number) { return 1; }`,
    `/** @method f */ export function one(_: "right", _s: string) { return 2; }`,
  ];
  const textOf = async (lines: string[]) =>
    (await project({ "src/methods.ts": lines.join("\n") }).generate()).text;
  const text = await textOf(methods);
  expect(text).toContain("both");
  expect(await textOf(methods.toReversed())).toBe(text);
});

test("the unions of types that convert to each other are callable beside other methods", async () => {
  const methods = `
    /** @conversion */ export function widen(x: number): bigint { return BigInt(x); }
    /** @method f */ export function numbers(a: number, b: number) { return a + b; }
    /** @method f */ export function bigints(a: bigint, b: bigint) { return a + b; }
    /** @method f */ export function strings(a: string, b: string) { return a + b; }`;
  const main = `
    const add = (a: number | bigint, b: number | bigint) => f(a, b);
    console.log(add(1, 2), add(1, 2n));`;
  expect(await printed(methods, main)).toBe("3 3n");
});

test("many conversions to a rest parameter do not make a module of thousands of lines", async () => {
  const sources = ["boolean", "string", "bigint"];
  const folder = project({
    "src/methods.ts": `
      ${sources.map((type) => `/** @conversion */ export function ${type}To(x: ${type}): number { return Number(x); }`).join("\n")}
      /** @method f */ export function list(a: number, b: number, ...more: number[]) { return [a, b, ...more]; }`,
    "src/main.ts": `
      import { f } from "./dispatch.gen.js";
      console.log(f("1", 2n).join(), f(true, 2, "3").join(), f(1, 2, 3n, "4", 5).join());`,
  });
  expect(await folder.run()).toBe("1,2 1,2,3 1,2,3,4,5");
  expect(folder.read().split("\n").length).toBeLessThan(1000);
});

test("the module has no unused table where a method takes every long call", async () => {
  const methods = `
    /** @conversion */ export function parse(x: string): number { return Number(x); }
    /** @method f */ export function numbers(..._: number[]) { return "numbers"; }
    /** @method f */ export function others(..._: unknown[]) { return "others"; }`;
  expect(await printed(methods, `console.log(f(1, 2, 3, 4), f(1, 2, 3, "4"));`)).toBe(
    "numbers others",
  );
});

test.each([
  ["_?: unknown, ..._more: unknown[]", "..._: unknown[]", "duplicate"],
  ["_?: Promise<string>", "_?: Promise<number>", "indistinguishable"],
])("(%s) and (%s) are %s, whatever their shortest call", async (first, second, code) => {
  const methods = `
    /** @method f */ export function first(${first}) {}
    /** @method f */ export function second(${second}) {}`;
  expect(await project({ "src/methods.ts": methods }).codes()).toEqual([`error ${code}`]);
});

test("the next method's own outer form is tested after a match by tags", async () => {
  const methods = `
    /** @method f @next @priority 1 */ export const first = (next: () => string, _: { kind: "a"; x: number }) => next();
    /** @method f */ export const second = (_: { x: number }) => "second";`;
  const main = `console.log(f({ kind: "a", x: 1 }), outcome(() => f(Object({ kind: "a" }) as { x: number })));`;
  expect(await printed(methods, main)).toBe("second NoMethodError");
});

test("shapes that differ by an optional property cover an overlap between them", async () => {
  const methods = `
    /** @method f */ export const left = (_a: { x: number }, _b: 1 | 2) => "left";
    /** @method f */ export const right = (_a: { x: number }, _b: 2 | 3) => "right";
    /** @method f @priority 1 */ export const both = (_a: { x: number; y?: number } | { y: unknown }, _b: 2) => "both";`;
  expect(await printed(methods, `console.log(f({ x: 1 }, 2), f({ x: 1, y: "" }, 2));`)).toBe(
    "both both",
  );
});

test("an array that the compiler takes for a tuple with an optional head widens its result", async () => {
  const methods = `
    /** @method f @priority 1 */ export const tuple = (_: [unknown?, ...number[]]) => "tuple" as const;
    /** @method f */ export const dates = (_: Date[]) => "dates" as const;`;
  const main = `const dates = [new Date(), new Date()]; console.log(f(dates) === "dates", f([1] as [unknown?, ...number[]]) === "dates");`;
  expect(await printed(methods, main)).toBe("true false");
});
