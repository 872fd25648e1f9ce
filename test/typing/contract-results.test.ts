import { expect, test } from "vitest";
import { levelMethod, times, towerSource } from "../conversions/sources.js";
import { project } from "../support/project.js";

const NUMBERS = `
/** @method NAME */ export const numbers = (a: number, b: number): number => a / b;
/** @conversion NAME */ export const toNumber = (x: bigint): number => Number(x);`;

/** For each generic, its source and the messages that it must get. `NAME` stands for its name. */
const CASES: Record<string, [source: string, ...expected: string[]]> = {
  div: [
    `/** @generic NAME */ export interface C { (a: number, b: number): number; (a: bigint, b: bigint): bigint } ${NUMBERS}`,
    "warning: div(bigint, bigint) is declared to return bigint, but through toNumber it runs numbers(number, number), which returns number.",
  ],
  same: [
    `/** @generic NAME */ export type C = <T extends number | bigint>(a: T, b: T) => T; ${NUMBERS}`,
    "warning: same(bigint, bigint) is declared to return bigint, but through toNumber it runs numbers(number, number), which returns number.",
  ],
  mended: [
    `/** @generic NAME */ export interface C { (a: number, b: number): number; (a: bigint, b: bigint): bigint } ${NUMBERS}
     /** @method NAME */ export const bigints = (a: bigint, b: bigint): bigint => a / b;`,
  ],
  takenEarlier: [
    `/** @generic NAME */ export interface C { (a: number | bigint, b: number | bigint): number; (a: number | bigint | string, b: number): string } ${NUMBERS}
     /** @method NAME */ export const text = (a: string, _: number): string => a;`,
  ],
  tower: [
    [
      towerSource(9).replaceAll("@conversion", "@conversion NAME"),
      ...[0, 8].map((level) => levelMethod("NAME", level, 4).replace(/\) => .*/, ") => a0;")),
      `/** @generic NAME */ export interface C { ${[0, 3, 8].map((level) => `(${times(4, (at) => `a${at}: C${level}`)}): C${level};`).join(" ")} }`,
    ].join("\n"),
    "warning: tower(C3, C3, C3, C3) is declared to return C3, but through c3to8 it runs tower8(C8, C8, C8, C8), which returns C8.",
  ],
  namesakes: [
    `/** @generic NAME */ export type C = <T>(xs: T[], y: unknown) => T;
     /** @method NAME */ export const second = <T>(_: number[], y: T): T => y;
     /** @method NAME @priority -1 */ export const first = <T>(xs: T[], _: unknown): T => xs[0]!;`,
    "warning: second returns T for the arguments (number[], T), but namesakes is declared to return number.",
  ],
  twoClasses: [
    `export namespace one { export class Id { a = 1 } } export namespace other { export class Id { b = 1 } }
     /** @generic NAME */ export type C = (x: number) => one.Id;
     /** @method NAME */ export const make = (_: number): other.Id => new other.Id();`,
    "error: make returns Id, which is only spelt like the result that twoClasses declares: a name in it stands for another type there.",
  ],
};

test("a result that breaks a `@generic` is reported with what the call should return", async () => {
  const files = Object.entries(CASES).map(([name, [source]]) => [
    `src/${name}.ts`,
    source.replaceAll("NAME", name),
  ]);
  const folder = project(Object.fromEntries(files), { lib: ["es2022"] });
  const { diagnostics } = await folder.generate({ format: false });
  const found = Object.keys(CASES).map((name) => [
    name,
    diagnostics
      .filter(({ file }) => file?.endsWith(`/${name}.ts`))
      .map(({ severity, message }) => `${severity}: ${message}`),
  ]);
  expect(found).toEqual(Object.entries(CASES).map(([name, [, ...texts]]) => [name, texts]));
});
