import type { Predicate } from "../../dispatch/tree/predicates/predicate.js";
import { areSameTest } from "../../dispatch/tree/predicates/memoization.js";

/**
 * Names the recursive tests of an output. Tests that ask the same get one name, so that what one
 * generic has proved serves another, in whichever file it lies.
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
