/** Remembers results by the identity of the argument. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as V;
  };
}

/** Remembers results by both arguments. `whileComputing` answers a call that re-enters itself. */
export function memoizePairs<K extends object, V>(
  compute: (a: K, b: K) => V,
  whileComputing?: (a: K) => V,
): (a: K, b: K) => V {
  const resultsFor = memoize<K, WeakMap<K, V>>(() => new WeakMap());
  return (a, b) => {
    const results = resultsFor(a);
    if (!results.has(b)) {
      if (whileComputing) results.set(b, whileComputing(a));
      results.set(b, compute(a, b));
    }
    return results.get(b) as V;
  };
}

export function once<V>(compute: () => V): () => V {
  let result: { value: V } | undefined;
  return () => (result ??= { value: compute() }).value;
}

let nextId = 0;

/** A number that stands for an object's identity, for keys made of several objects. */
export const idOf: (object: object) => number = memoize(() => nextId++);
