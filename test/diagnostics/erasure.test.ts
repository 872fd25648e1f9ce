import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";

const TYPES = `
export class Box<T> { #box = 1; constructor(readonly value: T) {} }
export class NumberBox extends Box<number> {}
export class Crate<T> { #crate = 1; value?: T }
/** @guard */ export const isCrate = (x: unknown): x is Crate<unknown> => x instanceof Crate;
export type Ok<T> = { ok: true; value: T };
export interface Source<T> { kind: "source"; items: T[] }
/** @guard */ export const isSource = <T>(x: { kind: unknown }): x is Source<T> => x.kind === "source";
export interface OnNumber { handle: (x: number) => string }
export interface OnText { handle: (x: string) => string }
export interface Job { kind: "job"; done: Promise<string> }
export interface Task { kind: string }
export interface Marked { kind: "marked"; _markedBrand: any }
export interface User { id: string; manager?: User }
export interface Order { id: number; parent?: Order }
export interface Chain { result: Promise<string>; next?: Chain }
export interface OtherChain { result: Promise<number>; next?: OtherChain }
export interface Copy { id: string; manager?: Copy }
export interface Grow<T> { value: T; a?: Grow<T[]>; b?: Grow<[T]>; c?: Grow<{ in: T }>; d?: Grow<[T, T]> }
export class Item { price = 1 }
export interface Named { title: string }
export class Book extends Item { title = "" }
class Secret { code = 1 }
export interface Vault { status: "open" | "shut"; secret: Secret }
`;

/** Parameter types, each led by its priority if it has one, and what the generator says of them. */
const CASES: [methods: string[], said: string[]][] = [
  [["Ok<Promise<string>>", "Ok<Promise<number>>"], ["error indistinguishable"]],
  [["Chain", "OtherChain"], ["error indistinguishable"]],
  [["OnNumber", "OnText"], ["error indistinguishable"]],
  [["Crate<number>", "Crate<string>"], ["error indistinguishable"]],
  [["User", "Copy"], ["error duplicate"]],
  [["Job", "unknown"], ["warning erased"]],
  [["Chain", "unknown"], ["warning erased"]],
  [["Crate<number>", "unknown"], ["warning erased"]],
  [["OnNumber & { id: 1 }", "OnText"], ["warning erased"]],
  [["Set<number>", "Iterable<number | string>"], ["warning erased"]],
  [["Vault[]", "unknown"], ["warning erased"]],
  [["Secret[]", "unknown"], ["error not-exported"]],
  [["Item", "Named"], ["warning ambiguous"]],
  [["Item", "Named", "Book"], []],
  [["Item", "1: Named"], []],
  [["1: User[]", "Order[]"], []],
  [["1: Ok<number>[]", "Ok<string>[]"], []],
  [["Source<number>", "Source<string> & { items: [string] }"], []],
  [["OnNumber", "unknown"], []],
  [["Job[]", "unknown"], []],
  [["Job", "Marked", "Task"], []],
  [["Ok<typeof Item>", "unknown"], []],
  [["Set<number>", "Iterable<number>"], []],
  [["Map<string, number>", "Iterable<[string, number]>"], []],
  [["Promise<string>[]", "Iterable<Promise<string>>"], []],
  [["NumberBox", "Box<number>"], []],
  [["Grow<number>", "Grow<string>", "unknown"], []],
];

test("erased, indistinguishable and unreachable are said where they are true, and only there", async () => {
  const methods = CASES.flatMap(([types], generic) =>
    types.map((entry, index) => {
      const [, priority = 0, type] = /^(?:(\d): )?(.*)/.exec(entry)!;
      return `/** @method f${generic} @priority ${priority} */ export const m${generic}_${index} = (_: ${type}) => 1;`;
    }),
  );
  const app = project({ "src/a.ts": TYPES + methods.join("\n") }, { lib: ["es2022"] });
  const { diagnostics } = await app.generate({ format: false });
  const saidOf = (generic: number) =>
    diagnostics
      .filter(({ lineText, message }) =>
        new RegExp(`(@method|generic) f${generic} `).test(lineText + message),
      )
      .map(({ severity, code }) => `${severity} ${code}`);
  expect(CASES.map(([types], generic) => [types, saidOf(generic)])).toEqual(CASES);
});

test("Node's streams rank by their real ancestors, and a Duplex is never picked for in silence", async () => {
  const app = project(
    {
      "src/a.ts": `import type { Duplex, Readable, Stream, Transform, Writable } from "node:stream";
        import type { Socket } from "node:net";
        /** @method kind @method side */ export const readable = (_: Readable) => "readable";
        /** @method kind @method side */ export const writable = (_: Writable) => "writable";
        /** @method kind */ export const stream = (_: Stream) => "stream";
        /** @method kind */ export const duplex = (_: Duplex) => "duplex";
        /** @method kind */ export const transform = (_: Transform) => "transform";
        /** @method kind */ export const socket = (_: Socket) => "socket";`,
      "src/main.ts": `import { Socket } from "node:net";
        import { Duplex, PassThrough, Readable, Stream, Writable } from "node:stream";
        import { kind, side } from "./dispatch.gen.js";
        const all = [new Stream(), new Readable(), new Writable(), new Duplex(), new PassThrough(), new Socket()];
        console.log(...all.map((each) => kind(each)), side(new Writable()));
        try { side(new Duplex()); } catch (error) { console.log((error as Error).name); }`,
    },
    { types: ["node"], lib: ["es2022"] },
  ).link("@types/node", "undici-types");
  expect(await app.run()).toBe(
    "stream readable writable duplex transform socket writable\nAmbiguousMethodError",
  );
  expect(await succeeds(app.cli("which", "kind(Transform)"))).toMatch(
    /transform\(Transform\).*wins/,
  );
});

test("a tagged type that is looked into only for a value like its rival still compiles", async () => {
  const app = project({
    "src/a.ts": `export interface Leaf { tag: "leaf"; value: number }
      export class Twig { twig = 1 }
      /** @method ofArray @method ofClass @priority 1 */ export const leaf = (_: Leaf) => "leaf";
      /** @method ofArray */ export const list = (_: unknown[]) => "list";
      /** @method ofClass */ export const twig = (_: Twig) => "twig";`,
    "src/main.ts": `import { Twig } from "./a.js";
      import { ofArray, ofClass } from "./dispatch.gen.js";
      const [real, fake] = [{ tag: "leaf", value: 1 }, { tag: "leaf", value: "1" }] as const;
      console.log(ofArray(real), ofArray(Object.assign([], real)), ofArray(Object.assign([], fake)));
      console.log(ofClass(real), ofClass(Object.assign(new Twig(), fake)));`,
  });
  expect(await app.run()).toBe("leaf leaf list\nleaf twig");
});
