import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";
import { levelMethod, times, towerSource } from "./sources.js";

/** Generates and compiles one source file, and gives its exports with the generics. */
async function built(source: string) {
  const app = project({ "src/a.ts": source });
  expect((await app.generate()).diagnostics).toEqual([]);
  await succeeds(app.tsc());
  const load = (file: string) => import(pathToFileURL(app.path(`dist/${file}`)).href);
  return { app, ...(await load("a.js")), ...(await load("dispatch.gen.js")) };
}

/** One and two arguments have their routes listed, and five have not. */
const ARITIES = [1, 2, 5];
const generics = (...levels: number[]) =>
  ARITIES.flatMap((arity) => levels.map((level) => levelMethod(`f${arity}_`, level, arity)));

test("the nearer target wins, in calls, in which and in the grid", async () => {
  const { app, C0, ...m } = await built([towerSource(4), ...generics(1, 2, 3)].join("\n"));
  for (const arity of ARITIES)
    expect(m[`f${arity}_`](...times(arity, () => new C0(7)))).toEqual([
      1,
      ...times(arity, () => 7),
    ]);

  const { methods } = JSON.parse(
    await succeeds(app.cli("which", "f5_(C0, C0, C1, C2, C0)", "--json")),
  );
  expect(methods.map(({ fate }) => fate)).toEqual(["wrong-type", "wins", "loses"]);
  const grids = await succeeds(app.cli("list", "--grid"));
  expect(grids).toMatch(/^ +C0 +f1_1 \(converted\)$/m);
  expect(grids).toMatch(/^ +C0, C0, C0, C0 +f5_1 \(converted\) +f5_2 \(converted\)/m);
  expect(await succeeds(app.cli("which", "f1_(C0)"))).toContain("converts to a nearer target");
});

test("the foot of a chain wins, though it has no step to the top", async () => {
  const source = towerSource(4, (from, to) => from === 1 && to === 3);
  const { C0, ...m } = await built([source, ...generics(1, 2, 3)].join("\n"));
  for (const arity of ARITIES) expect(m[`f${arity}_`](...times(arity, () => new C0(7)))[0]).toBe(1);
});

test("a conversion declared never throws where no real one serves, and ties with nothing", async () => {
  const { C0, C1, C2, ...m } = await built(
    [
      towerSource(3),
      `/** @conversion */ export function refuse(_: string | C0): never { throw new Error("refused"); }`,
      ...generics(1, 2),
    ].join("\n"),
  );
  for (const arity of ARITIES) {
    const call = (...args: unknown[]) => m[`f${arity}_`](...args, ...times(arity, () => args[0]));
    expect(() => call("text")).toThrow("refused");
    expect(call(new C0(1))[0]).toBe(1);
  }
  expect(() => m.f5_(new C1(1), new C2(1), "text", new C0(1), new C0(1))).toThrow("refused");
  expect(m.f5_(new C1(1), new C2(1), new C0(1), new C0(1), new C0(1))[0]).toBe(2);
});

test("conversions get the call's this, before and after a wrapper", async () => {
  const { Big, pair, list, wrapped } = await built(`
    export class Big { constructor(readonly value: number) {} }
    /** @conversion */ export function toBig(this: { scale: number }, x: number) { return new Big(x * this.scale); }
    /** @method pair */ export const two = (a: Big, b: Big) => [a.value, b.value];
    /** @method list @method wrapped */ export const many = (...all: Big[]) => all.map(({ value }) => value);
    /** @method wrapped @next @priority 1 */
    export const doubling = <R>(next: (...all: unknown[]) => R, ...all: unknown[]): R =>
      next(...all.map((x) => (typeof x === "number" ? 2 * x : x)));`);
  const context = { scale: 10, pair, list, wrapped };
  expect(context.pair(1, new Big(2))).toEqual([10, 2]);
  expect(context.list(1, new Big(2), 3, 4)).toEqual([10, 2, 30, 40]);
  expect(context.wrapped(1, new Big(2), 3, 4)).toEqual([20, 2, 60, 80]);
});

test("parameters after a rest are converted too", async () => {
  const { Big, ends } = await built(`
    export class Big { constructor(readonly value: number) {} }
    /** @conversion */ export const toBig = (x: number) => new Big(x);
    /** @conversion */ export const toText = (x: boolean) => String(x);
    /** @method */ export const ends = (...all: [first: string, ...middle: Big[], last: string]) => all;`);
  expect(ends(true, 1, new Big(2), 3, 4, false)).toEqual([
    "true",
    ...times(4, (n) => new Big(n + 1)),
    "false",
  ]);
  expect(() => ends(true, 1, 2, 3, 4, 5)).toThrow("No method matches");
});

test("a conversion from unknown takes whatever needs one", async () => {
  const { texts } = await built(`
    /** @conversion */ export const toText = (x: unknown) => \`<\${String(x)}>\`;
    /** @method */ export const texts = (...all: string[]) => all.join("");`);
  expect(texts("a", 1, null, "b", [2])).toBe("a<1><null>b<2>");
});

test("a failed call is reported with the arguments that were given", async () => {
  const { C0, f2_, f5_ } = await built([towerSource(4), ...generics(1, 2, 3)].join("\n"));
  expect(() => f2_(1)).toThrow("f2_(number).");
  expect(() => f2_(1, undefined)).toThrow("f2_(number, undefined).");
  expect(() => f5_(new C0(1))).toThrow("f5_(C0).");
});

test("an open generic converts at many arguments, before and after a method is added", async () => {
  const parameters = times(5, (at) => `a${at}: C0 | C1 | C2 | C3`);
  const { C0, C1, C2, C3, f } = await built(
    [
      towerSource(4),
      `/** @generic @open */ export type F = (${parameters}) => number[];`,
      ...[1, 2, 3].map((level) => levelMethod("f", level, 5)),
    ].join("\n"),
  );
  const levels = () => [C0, C2, C3].map((Last) => f(...times(4, () => new C0(0)), new Last(0))[0]);
  expect(levels()).toEqual([1, 2, 3]);
  const remove = f.add([C0, C1, C1, C1, C2], () => [-1]);
  expect(levels().slice(1)).toEqual([-1, 3]);
  remove();
  expect(levels()).toEqual([1, 2, 3]);
});

test("a target supplies a parameter that adds an optional property, in a search at run time too", async () => {
  const app = project({
    "src/a.ts": `export class Raw { raw = 1 }
      /** @conversion */ export const cook = (_: Raw): { kind: "a" } => ({ kind: "a" });
      /** @generic serve @open */ export type Serve = (x: { kind: "a"; x?: number }) => string;
      /** @method serve */ export const dish = (x: { kind: "a"; x?: number }) => x.kind;`,
    "src/main.ts": `import { Raw } from "./a.js";
      import { serve } from "./dispatch.gen.js";
      const before = serve(new Raw());
      serve.add(["string"], (text: string) => text);
      console.log(before, serve(new Raw()), serve.which(new Raw())?.name);`,
  });
  expect(await app.run()).toBe("a a dish");
});
