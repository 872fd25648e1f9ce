import { areSameTest } from "../../dispatch/tree/predicates/memoization.js";
import type { Predicate } from "../../dispatch/tree/predicates/predicate.js";

/**
 * Names the recursive tests of an output. Equal tests get one name, which keys the run-time memo
 * table, so that one generic reuses what another has tested, even across files.
 */
export class ProofNames {
  readonly #byHint = new Map<string, Predicate[]>();

  of(test: Predicate, hint: string): string {
    const namesakes = this.#byHint.get(hint) ?? [];
    this.#byHint.set(hint, namesakes);
    const number =
      namesakes.findIndex((other) => areSameTest(test, other)) + 1 || namesakes.push(test);
    return number > 1 ? `${hint} (${number})` : hint;
  }
}
