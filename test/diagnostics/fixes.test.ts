import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { methods, PRELUDE } from "./sources.js";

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
