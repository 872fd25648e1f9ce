import { stepsSpent } from "./budget.js";

/** Remembers results by the identity of the argument. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as V;
  };
}

/** A result that took fewer steps is worked out again, since pairs can run into the millions. */
const WORTH_KEEPING = 24;

/** Remembers results by both arguments. `whileComputing` answers a call that re-enters itself. */
export function memoizePairs<K extends object, V extends object | boolean>(
  compute: (a: K, b: K) => V,
  whileComputing?: (a: K) => V,
): (a: K, b: K) => V {
  const kept = new WeakMap<K, WeakMap<K, V>>();
  const active: [K, K][] = [];
  return (a, b) => {
    let result = kept.get(a)?.get(b);
    if (result !== undefined) return result;
    if (whileComputing && active.some(([left, right]) => left === a && right === b))
      return whileComputing(a);
    const before = stepsSpent();
    active.push([a, b]);
    try {
      result = compute(a, b);
    } finally {
      active.pop();
    }
    if (stepsSpent() - before >= WORTH_KEEPING)
      kept.set(a, (kept.get(a) ?? new WeakMap<K, V>()).set(b, result));
    return result;
  };
}

export function once<V>(compute: () => V): () => V {
  let result: { value: V } | undefined;
  return () => (result ??= { value: compute() }).value;
}

let nextId = 0;

/** A number that stands for an object's identity, for keys made of several objects. */
export const idOf: (object: object) => number = memoize(() => nextId++);
