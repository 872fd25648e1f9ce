import { describe, expect, test } from "vitest";
import { codes, methods } from "./sources.js";

describe.each<[string, string[][]]>([
  [
    "",
    [
      ["a: Dog, b: Pet", "a: Pet, b: Dog", "a: Dog, b: Dog"],
      ["a: 1 | 2", "a: 2 | 3", "a: 2"],
      ["a: 1 | 2 | 3", "a: 2 | 3 | 4", "a: 2", "a: 3"],
      ["a: number[]", "a: string[]", "a: []"],
      ["a: number[]", "@priority 1 |> a: string[]"],
      ["a: { radius: number }", "a: { width: number }"],
      ["a: Dog", "a: { name: string }"],
      ["a: Dog", "a: { radius: number }"],
      ["a: string", "a: Iterable<unknown>", "a: unknown[]"],
      ["a: number", "a: number, b?: string"],
      ["a: number, b?: 1", "a: number, ...b: string[]"],
      ["a: Map<any, any>", "a: Set<unknown>", "a: Promise<unknown>", "a: unknown"],
      ["a: Uint8Array", "a: Function", "a: unknown"],
      ["a: { area(): number }", "a: unknown"],
      ["a: Box<number>, b: 1", "a: Box<number>, b: number"],
      ["a: Box<unknown> & { value: number }", "a: Box<unknown> & { value: string }"],
      ["a: Record<string, unknown>", "a: unknown[]", "a: Date", "a: { x: 1 }"],
      ["a: { x: number }", "a: { x: number; y?: string }"],
      ["@outputs 2 |> a: Pet", "@outputs 3 |> a: Pet", "a: Pet"],
    ],
  ],
  [
    "error ambiguous",
    [
      ["a: 1 | 2", "a: 2 | 3"],
      ["a: 1 | 2 | 3", "a: 2 | 3 | 4", "a: 2"],
      ["a: Dog, b: Pet", "a: Pet, b: Dog"],
      ["a?: number", "a?: string"],
      ["a: [number, unknown]", "a: [unknown, number]"],
      ["a: { x: number; y: unknown }", "a: { x: unknown; y: number }"],
      ["a: { x?: number }", "a: { y?: number }"],
      ["a: Record<string, number>", "a: Record<string, string>"],
      ["a: { radius: number }[]", "a: { width: number }[]"],
    ],
  ],
  [
    "error duplicate",
    [
      ["a: number", "b: number"],
      ["a: any", "a: unknown"],
      ["a: Dog | Pet", "a: Pet"],
      ["a: true | false", "a: boolean"],
      ["a: Promise<string>", "a: Promise<string>"],
      ["a: { x: string | number }", "a: { x: string } | { x: number }"],
      ["a: Set<1>[] | Array<Set<1>> | Dog | Pet", "a: Pet | Set<1>[]"],
    ],
  ],
  [
    "error indistinguishable",
    [
      ["a: Promise<string>", "a: Promise<any>"],
      ["a: Box<number>", "a: Box<string>"],
      ["a: Int", "a: number"],
      ["a: readonly number[]", "a: number[]"],
      ["a: `#${string}`", "a: string"],
      ["a: A.X", "a: B.Y"],
      ["a: Iterable<number>, b: 1", "a: Iterable<boolean>, b: 1"],
      ["a: { run: () => number }", "a: { run: () => string }"],
      ["a: Set<number> | 1", "a: Set<string> | 2"],
      ["a: number[] & { __brand: 'sorted' }", "a: number[]"],
    ],
  ],
  [
    "warning erased",
    [
      ["a: Map<string, number>", "a: unknown"],
      ["a: Int", "a: number | string"],
      ["a: Promise<string>[]", "a: object"],
      ["a: Iterable<number>", "a: unknown"],
      ["a: Record<number, string>", "a: unknown"],
      ["a: { [key: `data-${string}`]: number }", "a: unknown"],
      ["a: (x: number) => void", "a: unknown"],
    ],
  ],
  [
    "warning unreachable",
    [
      ["a: Dog", "@priority 1 |> a: Pet"],
      ["a: boolean", "a: true", "a: false"],
      ["a: never"],
      ["a: number", "@priority -1 |> a: number"],
    ],
  ],
  [
    "error bad-tag",
    [
      ["@priority 1.5 |> a: 1"],
      ["@priority |> a: 1"],
      ["@outputs 1 .. 2 |> a: 1"],
      ["@open |> a: 1"],
      ["@next |> a: 1"],
      ["@priority 1 @priority 2 |> a: 1"],
    ],
  ],
  [
    "error unresolved-type",
    [
      ["a: Gone"],
      ["a: Gone[]"],
      ["a: Map<string, Gone>"],
      ["a: import('./gone.js').Gone"],
      ["a: typeof gone"],
    ],
  ],
])("methods that give %j", (code, cases) => {
  test.each(cases.map((lists) => [lists.join(" / "), lists] as const))("%s", async (_, lists) => {
    expect(await codes(methods(...lists))).toEqual(code ? [code] : []);
  });
});
