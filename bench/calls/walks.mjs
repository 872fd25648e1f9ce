// The sum of a tree's leaves, by a generic that calls itself.

const TREES = {
  balanced: `const grow = (size) => (size === 1 ? leaf() : fork(grow(size >> 1), grow(size >> 1)));`,
  chain: `const grow = (size) => Array.from({ length: size }, leaf).reduce((left, right) => fork(left, right));`,
};

/** A fallback on `unknown` makes the other methods test the whole tree. */
export function walkSources(shape, leaves, hasFallback) {
  return {
    "methods.ts": `
      import { total } from "./dispatch.gen.js";
      export type Leaf<T> = { kind: "leaf"; value: T };
      export type Fork<T> = { kind: "fork"; left: Tree<T>; right: Tree<T> };
      export type Tree<T> = Leaf<T> | Fork<T>;
      /** @method total */
      export const leaf = (x: Leaf<number>): number => x.value;
      /** @method total */
      export const fork = (x: Fork<number>): number => total(x.left) + total(x.right);
      ${hasFallback ? "/** @method total */" : ""}
      export const other = (x: unknown): number => 0;`,
    "inputs.mjs": `
      const leaf = () => ({ kind: "leaf", value: 1 });
      const fork = (left, right) => ({ kind: "fork", left, right });
      ${TREES[shape]}
      export const createCalls = () => [[grow(${leaves})]];`,
    "hand-written.mjs": `
      export const total = (x) => (x.kind === "leaf" ? x.value : total(x.left) + total(x.right));`,
  };
}
