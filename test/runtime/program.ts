import vm from "node:vm";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { lazy } from "../packages/support.js";
import { project, succeeds } from "../support/project.js";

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

export const built = lazy(async () => {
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

export async function load() {
  const module = { exports: {} };
  vm.compileFunction((await built()).code, ["module"])(module);
  return module.exports;
}

export function thrownBy(call: () => unknown) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return expect.unreachable("Nothing was thrown.");
}
