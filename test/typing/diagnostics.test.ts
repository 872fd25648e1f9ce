import { expect, test } from "vitest";
import { project } from "../support/project.js";

/** For each generic, its source and the diagnostics that it must get. `NAME` stands for its name. */
const CASES: Record<string, [source: string, ...expected: string[]]> = {
  wrongNext: [
    `/** @method NAME */ export const base = (x: number): number => x;
     /** @method NAME @next @priority 1 */ export const wrap = (next: () => string, _: number) => next();`,
    "warning next-type",
  ],
  nextOfNoPromise: [
    `/** @method NAME */ export const base = (x: number): number => x;
     /** @method NAME @next @priority 1 */ export const wrap = <R>(next: () => Promise<R>, _: unknown) => next();`,
    "warning next-type",
  ],
  nextThroughConversion: [
    `/** @conversion NAME */ export const parse = (x: string): number => +x;
     /** @method NAME */ export const base = (x: number): number => x;
     /** @method NAME @next */ export const wrap = (next: () => string, _: string) => next();`,
    "warning next-type",
  ],
  nextOfOtherArguments: [
    `/** @method NAME */ export const first = <T>(xs: T[]): T => xs[0]!;
     /** @method NAME @next */ export const wrap = (next: () => string, _: number[]) => next();`,
    "warning next-type",
  ],
  nextOfItsOwnCalls: [
    `/** @method NAME */ export const first = <T>(xs: T[]): T => xs[0]!;
     /** @method NAME */ export const text = (x: string): string => x;
     /** @method NAME @next */ export const wrap = (next: () => number, _: number[]) => next();`,
  ],
  nextBehindAnother: [
    `/** @method NAME */ export const base = (x: number): number => x;
     /** @method NAME @next @priority 1 */ export const inner = (next: () => number, _: number) => \`\${next()}\`;
     /** @method NAME @next @priority 2 */ export const outer = (next: () => string, _: number) => next();`,
  ],
  nextIgnored: [
    `/** @method NAME */ export const base = (x: number): number => x;
     /** @method NAME @next @priority 1 */ export const wrap = (next: () => void, _: number) => next();`,
  ],
  otherTypeArgument: [
    `/** @generic NAME */ export type Contract = <T extends string | number>(x: T) => T[];
     /** @method NAME */ export const text = (x: string): number[] => [x.length];
     /** @method NAME */ export const number = (x: number): number[] => [x];`,
    "warning outside-generic",
  ],
  otherForm: [
    `/** @generic NAME */ export type Contract = <T extends string>(x: T) => T[];
     /** @method NAME */ export const text = (x: string): number => x.length;`,
    "error outside-generic",
  ],
  narrowerCollection: [
    `/** @generic NAME */ export type Contract = <T>(xs: Iterable<T>) => T | undefined;
     /** @method NAME */ export const any = <U>(xs: Iterable<U>): U | undefined => [...xs][0];
     /** @method NAME */ export const text = (xs: string): string | undefined => xs[0];
     /** @method NAME @next @priority 1 */ export const wrap = <R>(next: () => R, _: string): R | undefined => next();`,
  ],
  missingSecondSignature: [
    `/** @generic NAME */ export type Contract = { (x: number): number; (x: string, y: string): string };
     /** @method NAME */ export const number = (x: number): number => x;`,
    "error missing-method",
  ],
  resultOfOtherSignature: [
    `/** @generic NAME */ export type Contract = { (x: number): number; (x: string): string };
     /** @method NAME */ export const number = (x: number): string => \`\${x}\`;
     /** @method NAME */ export const text = (x: string): string => x;`,
    "error outside-generic",
  ],
  acrossSignatures: [
    `/** @generic NAME */ export type Contract = { (x: number): number; (x: string): string };
     /** @method NAME */ export const both = <T extends number | string>(x: T): T => x;`,
  ],
  returnsItsArgument: [
    `/** @generic NAME */ export type Contract = (x: number) => string;
     /** @method NAME */ export const base = (x: number): string => \`\${x}\`;
     /** @method NAME @next @priority 1 */ export const wrap = <T extends number>(next: () => T, x: T): T => x || next();`,
    "warning next-type",
  ],
  conditionalResult: [
    `type Sum<A, B> = [A, B] extends [number[], number[]] ? number[] : [A, B] extends [unknown[], unknown[]] ? [A, B] : never;
     /** @generic NAME @open */ export type Contract = <A, B>(a: A, b: B & ([Sum<A, B>] extends [never] ? never : unknown)) => Sum<A, B>;
     /** @method NAME */ export const lists = <T, U>(a: T[], _: U[]): Sum<T[], U[]> => a as never;`,
  ],
  diagonalOfLists: [
    `/** @method NAME @diagonal */ export const lists = <T extends number | string>(a: T[], ...b: T[]) => [a, b];`,
  ],
};

test("results are checked against `next` and `@generic`, with no false alarm", async () => {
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
      .map(({ severity, code }) => `${severity} ${code}`),
  ]);
  expect(found).toEqual(Object.entries(CASES).map(([name, [, ...codes]]) => [name, codes]));
  expect(diagnostics.find(({ file }) => file?.endsWith("/wrongNext.ts"))).toMatchObject({
    line: 2,
    message: "wrap declares that its next method returns string, but it can return number.",
    related: [{ line: 1, message: "base(number)" }],
  });
});

test("a result that breaks a wrapper's constraint costs only that call its type", async () => {
  const folder = project({
    "src/main.ts": `import { listed, load } from "./dispatch.gen.js";
      export type Frozen<T extends object> = Readonly<T>;
      /** @method load @method listed */ export const byId = (id: number) => ({ id });
      /** @method load @method listed */ export const byName = (name: string) => name ? { id: 1 } : undefined;
      /** @method load @next @priority 1 */
      export const frozen = <R extends object>(next: () => R, _: unknown): Frozen<R> => Object.freeze(next());
      /** @method listed @next @priority 1 */
      export const list = <R extends object>(next: () => R, _: unknown): R[] => [next()];
      export const id: number = load(1).id;
      // @ts-expect-error
      export const lost = load("").id;
      export const kept: ({ id: number } | undefined)[] = listed("");`,
  });
  const { diagnostics } = await folder.generate({ format: false });
  expect(diagnostics.map(({ code }) => code)).toEqual(["next-type", "next-type"]);
  expect((await folder.tsc()).text).toBe("");
});
