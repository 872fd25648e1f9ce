/** Remembers results by the identity of the argument. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) results.set(key, (result = compute(key)));
    return result as V;
  };
}

/** A map's entry, which is computed and stored if it is missing. */
export function cached<K, V>(
  map: Pick<Map<K, V>, "get"> & { set(key: K, value: V): unknown },
  key: K,
  compute: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = compute()));
  return value;
}

export function once<V>(compute: () => V): () => V {
  let result: { value: V } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** A number that stands for an object's identity, for keys made of several objects. */
export const idOf: (object: object) => number = numbering();

function numbering(): (object: object) => number {
  let count = 0;
  return memoize(() => count++);
}

/** Results by the identity of two objects. */
export class PairMap<K extends object, V> {
  readonly #rows = new WeakMap<K, WeakMap<K, V>>();

  get(a: K, b: K): V | undefined {
    return this.#rows.get(a)?.get(b);
  }

  set(a: K, b: K, value: V): V {
    this.#rows.set(a, (this.#rows.get(a) ?? new WeakMap<K, V>()).set(b, value));
    return value;
  }
}
