import { idOf } from "../../util/memo.js";

/** Settled goals, by their subject and key. `null` stands for one that has no refutation. */
export type Settled<Refutation> = WeakMap<object, Map<string, Refutation | null>>;

/** Real types stay far below this; going on would overflow the stack. */
const MAX_DEPTH = 500;

/**
 * Coinductive proof, as in subtyping of recursive types (Amadio and Cardelli). A goal that is met
 * again while it is being proved is assumed to hold. What followed from that is withdrawn if the
 * goal turns out false.
 */
export class Coinduction<Refutation> {
  readonly #settled: Settled<Refutation>;
  readonly #assumed: { readonly id: string; readonly subject: object; readonly key: string }[] = [];
  readonly #assumedIds = new Set<string>();
  #depth = 0;

  constructor(settled: Settled<Refutation>) {
    this.#settled = settled;
  }

  /** What `search` finds against a goal; `undefined` if the goal holds. */
  refute(
    subject: object,
    key: string,
    search: () => Refutation | undefined,
  ): Refutation | undefined {
    const known = this.#settled.get(subject)?.get(key);
    if (known !== undefined) return known ?? undefined;
    const id = `${idOf(subject)} ${key}`;
    if (this.#assumedIds.has(id) || this.#depth >= MAX_DEPTH) return undefined;

    const start = this.#assumed.push({ id, subject, key }) - 1;
    this.#assumedIds.add(id);
    this.#depth++;
    const refutation = search();
    this.#depth--;
    if (refutation === undefined && this.#depth > 0) return undefined;

    for (const goal of this.#assumed.splice(start)) {
      this.#assumedIds.delete(goal.id);
      if (refutation === undefined) this.#settle(goal.subject, goal.key, null);
    }
    if (refutation !== undefined) this.#settle(subject, key, refutation);
    return refutation;
  }

  #settle(subject: object, key: string, result: Refutation | null): void {
    const results = this.#settled.get(subject) ?? new Map<string, Refutation | null>();
    this.#settled.set(subject, results.set(key, result));
  }
}

/** A memo key that is equal for the same objects in any order. */
export function keyFor(objects: readonly object[]): string {
  return objects
    .map(idOf)
    .sort((a, b) => a - b)
    .join();
}
