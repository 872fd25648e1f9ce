// Each claim that docs/typed-function.md makes about typed-function, beside ours where they differ.

import typedFunction from "typed-function";
import { beforeEach, expect, test } from "vitest";
import { snippets } from "../manual/pages.js";
import { project } from "../support/project.js";

let typed;
beforeEach(() => void (typed = typedFunction.create()));

/** A typed function that returns the signature that it chose. */
const choosing = (...signatures: string[]) =>
  typed(Object.fromEntries(signatures.map((signature) => [signature, () => signature])));
const convert = (from: string, to: string) => typed.addConversion({ from, to, convert: (x) => x });

test("the code that the page ports gives the port's results", () => {
  class Money {
    constructor(public cents: number) {}
  }
  const [code] = snippets("Moving from typed-function");
  const add = new Function("typed", "Money", `${code}; return add;`)(typed, Money);
  expect([add(1, 2), add(1, new Money(2)), add([new Money(1)], 2)]).toStrictEqual([
    3,
    new Money(3),
    [new Money(3)],
  ]);
});

test("overlapping signatures are settled silently", () => {
  expect(choosing("any,number", "number,any")(1, 2)).toBe("number,any");
});

test.each([[[Error, RangeError]], [[RangeError, Error]]])(
  "the first type registered wins",
  (classes) => {
    for (const each of classes) typed.addType({ name: each.name, test: (x) => x instanceof each });
    expect(choosing("RangeError", "Error")(new RangeError())).toBe(classes[0].name);
  },
);

test("extra arguments are refused", () => {
  expect(() => [1].map(choosing("number"))).toThrow("Too many arguments");
});

test("a rest parameter needs an argument, and arrives as an array", () => {
  const list = typed({ "...number": (...args) => args });
  expect(list(1, 2)).toEqual([[1, 2]]);
  expect(() => list()).toThrow("Too few arguments");
});

test("a conversion beats any", () => {
  convert("boolean", "number");
  expect(choosing("any", "number")(true)).toBe("number");
});

test.each([[["number", "string"]], [["string", "number"]]])(
  "the first conversion added wins",
  (types) => {
    for (const to of types) convert("boolean", to);
    expect(choosing("number", "string")(true)).toBe(types[0]);
  },
);

test("a conversion reaches later functions of its instance, and is not chained", () => {
  const earlier = choosing("number");
  convert("boolean", "number");
  convert("number", "string");
  expect(choosing("number")(true)).toBe("number");
  for (const fn of [earlier, typedFunction.create()({ number: () => 0 }), choosing("string")]) {
    expect(() => fn(true)).toThrow("Unexpected type");
  }
});

test("Object takes plain objects only, and Array any elements", () => {
  const kind = choosing("Object", "any");
  expect([{}, [], () => 0, new Map()].map((x) => kind(x))).toEqual(["Object", "any", "any", "any"]);
  expect(choosing("Array")([1, "a"])).toBe("Array");
});

test("a mismatch has data and a hook", () => {
  const data = expect.objectContaining({ index: 0, expected: ["number"] });
  expect(() => choosing("number")("a")).toThrow(
    expect.objectContaining({ name: "TypeError", data }),
  );
  typed.onMismatch = () => "handled";
  expect(choosing("number")("a")).toBe("handled");
});

test("functions can be merged and looked into", () => {
  const fn = typed(choosing("number"), {
    string: typed.referTo("number", (other) => () => other()),
  });
  expect(Object.keys(fn.signatures)).toEqual(["number", "string"]);
  expect([typed.find(fn, "number")(), typed.resolve(fn, [1]).fn(), fn("a")]).toEqual(
    Array(3).fill("number"),
  );
});

test("dispatchgen differs as the page says", async () => {
  const app = project({
    "src/methods.ts": `
      /** @conversion */ export const toNumber = (x: boolean): number => +x;
      /** @conversion */ export const toText = (x: number): string => String(x);
      /** @method fault */ export const base = (_: Error) => "base";
      /** @method fault */ export const sub = (_: RangeError) => "subclass";
      /** @method rest */ export const list = (...xs: number[]) => xs.length;
      /** @method wide */ export const exact = (_: number) => "number";
      /** @method wide */ export const other = (_: unknown) => "unknown";
      /** @method caught */ export const served = (_: number) => "number";
      /** @method caught */ export const fallback = (..._: unknown[]) => "fallback";
      /** @method kind */ export const object = (_: object) => "object";
      /** @method text */ export const string = (x: string) => x;`,
    "src/main.ts": `
      import { caught, fault, kind, rest, text, wide } from "./dispatch.gen.js";
      let name;
      try { text(true as never); } catch (error) { name = (error as Error).name; }
      const kinds = [[], () => 0, new Map()].map(kind);
      console.log(fault(new RangeError()), rest(), wide(true), caught(true), name, ...kinds);`,
  });
  expect(await app.run()).toBe("subclass 0 unknown fallback NoMethodError object object object");
});

test("a tie between conversions is an error until one has a priority", async () => {
  const methods = (tag: string) => ({
    "src/methods.ts": `
      /** @conversion ${tag} */ export const toNumber = (x: boolean): number => +x;
      /** @conversion */ export const toText = (x: boolean): string => String(x);
      /** @method f */ export const number = (x: number) => x;
      /** @method f */ export const string = (x: string) => x;`,
  });
  expect(await project(methods("")).codes()).toEqual(["error ambiguous"]);
  expect(await project(methods("@priority 1")).codes()).toEqual([]);
});
