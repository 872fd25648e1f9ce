import { cached } from "../../util/memo.js";
import type { Shape, ValueSet } from "../sets/value-set.js";
import { type Method, type OutputRange, outputsOf } from "./generic.js";

/** The output counts of one generic, cut into the ranges that its methods treat alike. */
export class Counts {
  readonly ranges: readonly OutputRange[];
  readonly #shapes: readonly Shape[];
  readonly #sets = new Map<string, ValueSet>();

  constructor(methods: readonly Method[]) {
    const edges = methods.map(outputsOf).flatMap(({ min, max }) => [min, max + 1]);
    const starts = [...new Set([0, 1, 2, ...edges])].filter(Number.isFinite).sort((a, b) => a - b);
    this.ranges = starts.map((min, index) => ({ min, max: (starts[index + 1] ?? Infinity) - 1 }));
    this.#shapes = starts.map((min) => ({ kind: "number", literal: { text: `${min}` } }));
  }

  /** A range as a set, so that the count is one more position of a call. */
  asSet(range: OutputRange): ValueSet {
    const key = `${range.min} ${range.max}`;
    return cached(this.#sets, key, () => {
      const shapes = this.#shapes.filter(({ literal }) => serves(range, Number(literal?.text)));
      return { shapes };
    });
  }
}

export const ANY_COUNT: OutputRange = { min: 0, max: Infinity };

export function serves({ min, max }: OutputRange, count: number): boolean {
  return min <= count && count <= max;
}

export function rangeContains(outer: OutputRange, inner: OutputRange): boolean {
  return outer.min <= inner.min && inner.max <= outer.max;
}

export function rangesMeet(a: OutputRange, b: OutputRange): boolean {
  return a.min <= b.max && b.min <= a.max;
}

export function isNarrower(a: OutputRange, b: OutputRange): boolean {
  return a.max === Infinity && b.max === Infinity ? a.min > b.min : a.max - a.min < b.max - b.min;
}
