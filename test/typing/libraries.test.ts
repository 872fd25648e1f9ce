import { expect, test } from "vitest";
import { app, consumer, EXPORT_GENERATED, pkg, publish } from "../packages/support.js";

const LIBRARY = `
export class Big { value: number; constructor(value: number) { this.value = value; } }
/** @generic @open */
export type Join = { (a: number | string | Big, b: number | string | Big): string; (): 0 };
/** @method join @diagonal */
export const alike = <T extends number | string>(a: T, b: T): string => \`alike \${a}\${b}\`;
/** @method join */
export const others = (_a: number | string | Big, _b: number | string | Big): string => "others";
/** @method join */
export const nothing = (): 0 => 0;

/** @conversion add */
export const toBig = (value: number): Big => new Big(value);
/** @method add */
export const numbers = (a: number, b: number): number => a + b;
/** @method add */
export const bigs = (a: Big, b: Big): Big => new Big(a.value + b.value);
/** @method add */
export const three = (_a: string, _b: string, _c: string): boolean => true;
`;

const METHODS = `
import { add, type Big } from "library";
/** @method join */
export const bigs = (_a: Big, _b: Big): string => "bigs";
/** @method total */
export const scalars = add;
/** @method total */
export const lists = (a: number[], b: number[]): number[] => [...a, ...b];
`;

const MAIN = `
import { Big } from "library";
import { join, total } from "./dispatch.gen.js";
const big: Big = total(1, new Big(2));
const zero: 0 = join();
console.log([join(1, 2), join("a", "b"), join(1, "b"), join(big, big), zero, big.value].join());
`;

test("a dependent gets a library's diagonal methods, signatures and generics", async () => {
  const index = `${EXPORT_GENERATED}\nexport { Big } from "./methods.js";`;
  const options = { removeComments: true, lib: ["es2022"] };
  const library = await publish(
    pkg("library", { "src/methods.ts": LIBRARY, "src/index.ts": index }, { options }),
  );
  // A release that reads only version 1 would run `alike` on a number and a string.
  expect(library["dist/dispatch.gen.d.ts"]).toContain("version: 2;");

  const settings = { options: { isolatedDeclarations: false } };
  const dependent = consumer(
    app(MAIN, ["library"], { "src/methods.ts": METHODS }, settings),
    library,
  );
  expect(await dependent.run()).toBe("alike 12,alike ab,others,bigs,0,3");
});

const MERGEABLE = `
/** @generic @open */
export interface Scale { (a: number, b: number): number }
/** @method scale */
export const numbers = (a: number, b: number): number => a * b;
/** @generic @open */
export interface Name { (x: unknown): string }
/** @method name */
export const anything = (_: unknown): string => "anything";
/** @generic @open */
export interface Round { (x: number, digits: number): number; (x: number): string }
/** @method round */
export const whole = (x: number): string => x.toFixed();
/** @method round */
export const partly = (x: number, digits: number): number => +x.toFixed(digits);
`;

const MERGING = `
export class Dual { value = 1; }
declare module "library" {
  interface Scale { (a: Dual, b: number): Dual; (a: number, b: number, c: number): number[] }
  interface Name { (x: Dual): "dual" }
}
/** @method scale */
export const dual = (a: Dual, _: number): Dual => a;
/** @method scale */
export const three = (a: number, b: number, c: number): number[] => [a * c, b * c];
/** @method name */
export const ofDual = (_: Dual): "dual" => "dual";
`;

const MERGED_CALLS = `
import * as library from "library";
import * as own from "./dispatch.gen.js";
import { Dual } from "./methods.js";
const duals: Dual[] = [library.scale(new Dual(), 2), own.scale(new Dual(), 2)];
// The later signature is tried first.
const names: "dual"[] = [library.name(new Dual()), own.name(new Dual())];
// @ts-expect-error No signature takes text.
void (() => library.scale("a", 2));
// @ts-expect-error The index would choose the other signature.
void ((): string[] => [1].map(library.round));
console.log([duals.length, ...names, ...library.scale(1, 2, 3), library.scale(2, 2)].join());
`;

test("a library's export takes the signatures that a dependent merges into its `@generic`", async () => {
  const index = `${EXPORT_GENERATED}\nexport type { Name, Round, Scale } from "./methods.js";`;
  const library = await publish(
    pkg("library", { "src/methods.ts": MERGEABLE, "src/index.ts": index }),
  );
  const dependent = consumer(
    app(MERGED_CALLS, ["library"], { "src/methods.ts": MERGING }),
    library,
  );
  expect(await dependent.run()).toBe("2,dual,dual,3,6,4");
  expect((await dependent.tsc("5.9", "--noEmit")).text).toBe("");
});
