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
