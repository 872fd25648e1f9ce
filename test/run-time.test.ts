import vm from "node:vm";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { lazy } from "./packages/support.js";
import { project, succeeds } from "./support/project.js";

const SOURCE = `
  export class Table { readonly rows: number = 0; }
  export class Symbol { readonly text: string = ""; }
  export class TypeError { readonly code: number = 0; }
  export class Decimal { readonly digits: number = 0; }
  export class Ratio { constructor(readonly scale: unknown) {} }
  export class Complex { readonly re: number = 0; }

  /** @method convert */ export function value(_: Table | Symbol | TypeError): string { return "value"; }
  /** @method noMethod */ export function a(_: number): string { return "a"; }
  /** @method isObject @outputs 1..2 */ export function pair(_: object): [number, number] { return [1, 2]; }

  /** @method add */ export function decimals(_a: Decimal, _b: Decimal): string { return "decimals"; }
  /** @method join */ export function words(_a: "a, b", ..._b: string[]): string { return "words"; }
  /** @method join */ export function mapped(_a: { p: number, q: number }, _b: boolean): string { return "mapped"; }
  /** @method join */ export function others(_a: null, _b: null, _c: null): string { return "others"; }

  /** @generic @open */ export type Area = (shape: unknown) => unknown;
  /** @method area */ export function round(_: { radius: number }): string { return "round"; }
  /** @method area */ export function wide(_: { width: number }): string { return "wide"; }

  /** @generic @open */ export type Invert = (x: unknown) => unknown;
  /** @conversion invert */ export function toRatio(this: unknown, _: number): Ratio { return new Ratio(this); }
  /** @conversion invert */ export function toComplex(_: number): Complex { return new Complex(); }
  /** @conversion invert */ export function widen(_: Ratio): Complex { return new Complex(); }
  /** @method invert */ export function complex(_: Complex): string { return "complex"; }`;

const built = lazy(async () => {
  const index = `export * from "./dispatch.gen.js"; export { Decimal, Ratio, Table } from "./methods.js";`;
  const folder = project(
    { "src/methods.ts": SOURCE, "src/index.ts": index },
    { lib: ["es2015"], isolatedDeclarations: true },
  );
  const { text, diagnostics } = await folder.generate({ format: false });
  expect(diagnostics).toEqual([]);
  await succeeds(folder.tsc());
  const options = { bundle: true, keepNames: true, format: "cjs", write: false } as const;
  return {
    text,
    code: buildSync({ entryPoints: [folder.path("dist/index.js")], ...options }).outputFiles[0]
      .text,
  };
});

async function load() {
  const module = { exports: {} };
  vm.compileFunction((await built()).code, ["module"])(module);
  return module.exports;
}

function thrownBy(call: () => unknown) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return expect.unreachable("Nothing was thrown.");
}

describe("names", () => {
  test("of generics are their own, whatever the support code is called", async () => {
    const lib = await load();
    for (const name of ["convert", "noMethod", "isObject", "area"])
      expect(lib[name].name).toBe(name);
    expect([lib.convert(new lib.Table()), lib.noMethod(1), lib.isObject.outputs(2, {})]).toEqual([
      "value",
      "a",
      [1, 2],
    ]);
    expect(thrownBy(() => lib.convert(1))).toBeInstanceOf(TypeError);
  });

  test("of methods and types are imported as they are, and support code stands last", async () => {
    const { text } = await built();
    expect(/^import .*$/m.exec(text)[0]).not.toContain(" as ");
    const [, support] = text.split("\n// Support code:");
    expect(support).toContain("function createHub(");
    expect(support).not.toMatch(/^export /m);
  });
});

describe("NoMethodError", () => {
  test("has the closest signatures first, whatever commas their types hold", async () => {
    const { join } = await load();
    expect(thrownBy(() => join("a, b", "c", 1))).toMatchObject({
      generic: "join",
      types: ["string", "string", "number"],
      signatures: ['("a, b", ...string[])', expect.any(String), expect.any(String)],
    });
    expect(thrownBy(() => join({}, true)).signatures[0]).toContain("boolean");
  });

  test("keeps the count of outputs out of the generic's name", async () => {
    const { isObject } = await load();
    expect(thrownBy(() => isObject.outputs(3, {}))).toMatchObject({
      message: expect.stringContaining("3 outputs of isObject(object)"),
      generic: "isObject",
    });
  });

  test("says when a class only shares its name, and only then", async () => {
    const [{ add, area, Decimal }, copy] = [await load(), await load()];
    const namesake = "two classes named Decimal";
    expect(thrownBy(() => add(new Decimal(), new copy.Decimal())).message).toMatch(
      /Argument 2 .* two classes named Decimal/,
    );
    expect(thrownBy(() => add(new (class Sub extends copy.Decimal {})(), 1)).message).toContain(
      namesake,
    );
    expect(thrownBy(() => add(new Decimal(), 1)).message).not.toContain(namesake);
    area.add([Decimal], () => "decimal");
    expect(thrownBy(() => area(new copy.Decimal())).message).toContain(namesake);
  });
});

test("AmbiguousMethodError has the fields, from a dispatcher and from a search", async () => {
  const { area } = await load();
  const both = { radius: 1, width: 1 };
  const planned = thrownBy(() => area(both));
  expect(planned).toMatchObject({
    name: "AmbiguousMethodError",
    generic: "area",
    types: ["object"],
  });
  expect(planned.signatures.toSorted()).toEqual([
    expect.stringContaining("radius"),
    expect.stringContaining("width"),
  ]);
  expect(area.which(both)).toBeUndefined();
  for (const result of [1, 2]) area.add(["number"], () => result);
  expect(thrownBy(() => area(1))).toMatchObject({
    generic: "area",
    types: ["number"],
    signatures: ["(number)", "(number)"],
  });
});

test("an added method is the nearer target, and its conversion gets the call's `this`", async () => {
  const { invert, Ratio } = await load();
  const context = { invert };
  expect(context.invert(2)).toBe("complex");
  invert.add([Ratio], (ratio) => ratio.scale);
  expect(context.invert(2)).toBe(context);
});

test("add takes built-ins from another realm", async () => {
  const { area } = await load();
  for (const type of [Date, Error, RangeError, Array]) area.add([type], () => type.name);
  const values = vm.runInNewContext("[new Date(), new Error(), new RangeError(), []]");
  expect(Array.from(values, (value) => area(value))).toEqual([
    "Date",
    "Error",
    "RangeError",
    "Array",
  ]);
});
