import { describe, expect, test } from "vitest";
import { type Files, project, succeeds } from "../support/project.js";

const TREES = `
export type Leaf<T> = { kind: "leaf"; value: T };
export type Fork<T> = { kind: "fork"; left: Tree<T>; right: Tree<T> };
export type Tree<T> = Leaf<T> | Fork<T>;
export const leaf = <T>(value: T): Leaf<T> => ({ kind: "leaf", value });
export const fork = <T>(left: Tree<T>, right: Tree<T>): Fork<T> => ({ kind: "fork", left, right });

let reads = 0;
/** How often each node's left side is read while a walk goes down a chain, at most 2,500 deep. */
export function readsPerNode<T>(value: T, walk: (tree: Fork<T>) => unknown, depth = 400): number {
  let tree = fork(leaf(value), leaf(value));
  for (let level = 0; level < depth; level++) {
    const below = tree;
    tree = { kind: "fork", get left() { reads++; return below; }, right: leaf(value) };
  }
  reads = 0;
  walk(tree);
  return Math.round(reads / depth);
}`;

const METHODS = `
import * as generics from "./dispatch.gen.js";
import type { Fork, Leaf, Tree } from "./trees.js";
export class Scale { constructor(readonly by: number) {} }

/** @method total */ export const leafTotal = (x: Leaf<number>): number => x.value;
/** @method total */ export const forkTotal = (x: Fork<number>): number => generics.total(x.left) + generics.total(x.right);
/** @method total */ export const noTotal = (_x: unknown): number => NaN;

/** @method label @priority 1 */ export const ofNumbers = (_x: Fork<number>): string => "numbers";
/** @method label */ export const ofStrings = (_x: Fork<string>): string => "strings";
/** @method label */ export const ofOthers = (_x: unknown): string => "other";

/** @method during */ export const holding = (_x: Tree<number>, act: () => unknown): unknown => act();
/** @method during */ export const notHolding = (_x: unknown, act: () => unknown): unknown => act();

/** @method pair */ export const bothTrees = (_a: Tree<number>, _b: Tree<number>, _act: () => unknown): unknown => "both";
/** @method pair */ export const anyPair = (_a: unknown, _b: unknown, act: () => unknown): unknown => act();

/** @method depth */ export const numberLeaf = (_x: Leaf<number>): number => 0;
/** @method depth */ export const stringLeaf = (_x: Leaf<string>): number => 0;
/** @method depth @priority 1 */ export const numberFork = (x: Fork<number>): number => 1 + generics.depth(x.left);
/** @method depth */ export const stringFork = (x: Fork<string>): number => 1 + generics.depth(x.left);

/** @generic @open */ export type Size = (x: unknown) => number;
/** @method size */ export const leafSize = (_x: Leaf<number>): number => 1;
/** @method size */ export const forkSize = (x: Fork<number>): number => generics.size(x.left) + generics.size(x.right);

/** @conversion scaled */ export const toScale = (by: number): Scale => new Scale(by);
/** @method scaled */ export const scaledLeaf = (x: Leaf<number>, ...all: Scale[]): number => x.value * all.length;
/** @method scaled */ export const scaledFork = (x: Fork<number>, ..._all: Scale[]): number => generics.scaled(x.left, 1, 2, 3, 4);
/** @method scaled */ export const unscaled = (_x: unknown, ..._all: Scale[]): number => NaN;`;

async function run(main: string, options: object = {}, files: Files = {}) {
  const folder = project({
    "package.json": { name: "app", type: "module", dispatchgen: { format: false, ...options } },
    "src/trees.ts": TREES,
    "src/methods.ts": METHODS,
    "src/main.ts": main,
    ...files,
  });
  await succeeds(folder.cli());
  await succeeds(folder.tsc());
  return { folder, said: JSON.parse(await succeeds(folder.node("--expose-gc", "dist/main.js"))) };
}

describe.each([{ split: false }, { split: true }])("with %o", (options) => {
  test("a walk is linear, and remembers only what a running method holds", async () => {
    const { said } = await run(
      `import { depth, during, label, pair, scaled, size, total } from "./dispatch.gen.js";
      import { fork, leaf, readsPerNode, type Tree } from "./trees.js";
      const eachFork = (tree: Tree<number>): void => {
        for (let at = tree; at.kind === "fork"; at = at.left) label(at);
      };
      const reads = {
        fallback: readsPerNode(1, total),
        pastTheTrustedGetters: readsPerNode(1, total, 2500),
        otherGeneric: readsPerNode(1, (tree) => during(tree, () => eachFork(tree))),
        otherInstantiation: readsPerNode("a", (tree) => depth(tree)),
        contract: readsPerNode(1, size),
        converted: readsPerNode(1, (tree) => scaled(tree, 1, 2, 3, 4)),
        afterAdd: (size.add(["object"], () => 0, { priority: -1 }), readsPerNode(1, size)),
      };

      /** A tree, and a function that spoils it and then dispatches on it. */
      const spoilable = () => {
        const last = leaf<unknown>(1);
        const tree = fork<unknown>(fork(leaf(1), fork(leaf(1), last)), leaf(1));
        return [tree, () => ((last.value = "a"), label(tree))] as const;
      };
      const after = (first: (tree: unknown, spoil: () => string) => unknown) => first(...spoilable());
      const good = fork(fork(leaf(1), leaf(1)), leaf(1));
      const bad = leaf<unknown>("a");
      const mixed = fork<unknown>(fork(leaf(1), leaf(1)), fork(leaf(1), bad));
      const changed = {
        between: after((tree, spoil) => (total(tree), spoil())),
        thrown: after((tree, spoil) => {
          try { during(tree, () => { throw new Error(); }); } catch { return spoil(); }
          return "no error";
        }),
        betweenNested: after((tree, spoil) => during(good, () => (total(tree), spoil()))),
        rowFailed: after((tree, spoil) => pair(tree, mixed, spoil)),
        mended: during(mixed, () => ((bad.value = 1), label(mixed))),
      };

      const kept = (() => {
        const tree = fork(fork(leaf(1), leaf(1)), leaf(1));
        total(tree);
        return new WeakRef(tree.left);
      })();
      await new Promise((resolve) => setTimeout(resolve));
      (globalThis as unknown as { gc(): void }).gc();
      console.log(JSON.stringify({ reads, changed, isKeptAlive: kept.deref() !== undefined }));`,
      options,
    );
    for (const [walk, reads] of Object.entries(said.reads)) expect(reads, walk).toBeLessThan(12);
    expect(said.changed).toEqual({
      between: "other",
      thrown: "other",
      betweenNested: "other",
      rowFailed: "other",
      mended: "numbers",
    });
    expect(said.isKeptAlive).toBe(false);
  });
});

test("a test ends on values made without end, and trusts no stored one", async () => {
  const { said, folder } = await run(
    `import { json, show, sorted, walked } from "./dispatch.gen.js";
    let made = 0;
    class Plane {
      x = ++made;
      get negated(): Plane { return new Plane(); }
      get all(): Plane[] { return [new Plane(), new Plane()]; }
    }
    class Lazy {
      x = ++made;
      all = [];
      #negated: Lazy | undefined;
      get negated(): Lazy { return (this.#negated ??= new Lazy()); }
    }
    const proxy = (): object =>
      new Proxy({ x: ++made, all: [], negated: {} }, { get: (own, key) => (key === "negated" ? proxy() : own[key as "x"]) });
    const record = (): object => ({ get next() { made++; return record(); } });
    const endless = [show(new Plane()), show(new Lazy()), show(proxy()), json(record())];

    const chain = (length: number, link: (negated: object) => object) => {
      let value: object = { x: "bad", all: [], negated: {} };
      for (let level = 0; level < length; level++) value = link(value);
      return show(value);
    };
    const spoilt = [
      chain(50_000, (negated) => ({ x: 1, all: [], negated })),
      chain(1000, (negated) => ({ x: 1, all: [], get negated() { return negated; } })),
    ];
    const guarded = [sorted([1, 2]), sorted(["b"], 1), walked({ children: [{ children: "ab" }] }, 1)];
    console.log(JSON.stringify({ endless, made, spoilt, guarded }));`,
    {},
    {
      "src/methods.ts": `
        export interface Vector { x: number; readonly negated: Vector; readonly all: Vector[] }
        /** @method show */ export const vector = (_v: Vector) => "vector";
        /** @method show */ export const other = (_v: unknown) => "other";
        export type Json = number | { [key: string]: Json };
        /** @method json */ export const isJson = (_v: Json) => "json";
        /** @generic json @open */ export type JsonContract = (v: unknown) => string;

        export type Sorted = number[] & { readonly sorted: true };
        /** @guard */ export const isSorted = (xs: number[]): xs is Sorted => xs.every((x) => x.toFixed() !== "");
        /** @method sorted */ export const ofSorted = (_xs: Sorted) => "sorted";
        /** @method sorted */ export const ofNumbers = (_xs: number[]) => "numbers";
        /** @method sorted */ export const ofWords = (_xs: string[], _n: number) => "words";

        export interface Node { children: Node[] }
        export type Bare = Node & { readonly bare: true };
        /** @guard */ export const isBare = (x: Node): x is Bare => x.children.every((each) => each.children.every(Boolean));
        /** @method walked */ export const bare = (_x: Bare, _with: string[]) => "bare";
        /** @method walked */ export const text = (_x: { children: { children: string }[] }, _with: number) => "text";`,
    },
  );
  expect(said).toMatchObject({
    endless: ["vector", "vector", "vector", "json"],
    spoilt: ["other", "other"],
    guarded: ["sorted", "words", "text"],
  });
  expect(said.made).toBeLessThan(30_000);

  const listed = await succeeds(folder.cli("list"));
  expect(listed).toContain("vector walks argument 1, because of other(unknown)");
  expect(listed).toContain("isJson walks argument 1, because of @generic");
  expect(listed).not.toContain("ofSorted loops");
});

test("next converts the arguments that it is given as they need", async () => {
  const methods = (name: string) => `
    /** @method ${name} */ export const ${name}Ratios = (a: Ratio, b: Ratio): string => a.top + "/" + b.top;
    /** @method ${name} @next @priority 1 */
    export const ${name}Passes = (next: () => string, _a: number | Ratio, _b: number | Ratio): string => next();
    /** @method ${name} @next @priority 2 */
    export const ${name}Swaps = (next: (a: Scalar, b: Scalar) => string, a: Scalar, b: Scalar): string =>
      a instanceof Ratio && b instanceof Ratio ? next(b.top, a) : next(b, a);`;
  const printed = await project({
    "src/methods.ts": `
      export class Ratio { constructor(readonly top: number) {} }
      export type Scalar = number | Ratio;
      /** @conversion */ export const whole = (n: number): Ratio => new Ratio(n);
      ${methods("planned")}${methods("searched")}
      /** @generic @open */ export type Searched = (a: Scalar, b: Scalar) => string;

      /** @method many */ export const all = (...xs: Ratio[]): string => xs.map((x) => x.top).join("/");
      /** @method many @next @priority 1 */
      export const reversed = (next: (...xs: Scalar[]) => string, ...xs: Scalar[]): string => next(...xs.reverse(), 9);`,
    "src/main.ts": `
      import { many, planned, searched } from "./dispatch.gen.js";
      import { Ratio } from "./methods.js";
      const two = new Ratio(2);
      searched.add([Ratio, Ratio], () => "added", { priority: -1 });
      for (const f of [planned, searched]) console.log(f(1, two), f(two, 1), f(two, new Ratio(3)));
      console.log(many(two, two), many(1, two), many(1, two, 3, 4, two));`,
  }).run();
  expect(printed.split("\n")).toEqual(["2/1 1/2 3/2", "2/1 1/2 3/2", "2/2/9 2/1/9 2/4/3/2/1/9"]);
});
