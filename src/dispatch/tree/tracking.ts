import { zip } from "../../util/lists.js";
import { idOf, memoize, PairMap } from "../../util/memo.js";
import { keyFor } from "../sets/coinduction.js";
import { nameOf } from "../sets/describe.js";
import { isObjectKind, type ValueSet } from "../sets/value-set.js";
import { ALWAYS, hasTrackedPart, partsOf, type Predicate, type Tracked } from "./predicate.js";

/** A loop is reckoned to go round this often. */
const ROUNDS_OF_A_LOOP = 10;

/** Past this many steps, testing a shared part again could cost far more than the value's size. */
const MOST_UNTRACKED_STEPS = 1000;

const stepsOf: (test: Predicate) => number = memoize((test: Predicate) => {
  const inner = partsOf(test).reduce((sum, part) => sum + stepsOf(part), 0);
  return test.op === "items" || test.op === "values" ? ROUNDS_OF_A_LOOP * inner : inner || 1;
});

/**
 * A choice is made again whenever a tracked test in it fails. If another option may pass then,
 * tracking the choice too keeps that from repeating the loop around it.
 */
function isOpenChoice(test: Predicate): boolean {
  const takesObjects = (each: Predicate): boolean =>
    each.op === "kind" ? each.options.some(isObjectKind) : each.op !== "value";
  return test.op === "any" && hasTrackedPart(test) && test.tests.filter(takesObjects).length > 1;
}

/** Builds the tests of parts, each once, and ties the knot where a type holds itself. */
export class PartPredicates {
  readonly #built = memoize<ValueSet, Map<string, Predicate>>(() => new Map());
  readonly #unfinished = new WeakSet<Predicate>();

  of(set: ValueSet, rivals: readonly ValueSet[], build: () => Predicate): Predicate {
    const [built, key] = [this.#built(set), keyFor(rivals)];
    const known = built.get(key);
    if (known?.op === "tracked" && this.#unfinished.has(known)) known.isRecursive = true;
    if (known) return known;

    const tracked: Tracked = { op: "tracked", name: nameOf(set), body: ALWAYS, isRecursive: false };
    built.set(key, tracked);
    this.#unfinished.add(tracked);
    const body = (tracked.body = build());
    this.#unfinished.delete(tracked);
    if (tracked.isRecursive || isOpenChoice(body) || stepsOf(body) > MOST_UNTRACKED_STEPS)
      return tracked;
    built.set(key, body);
    return body;
  }
}

/** Whether two tests, which may hold themselves, ask the same questions in the same order. */
export function areSameTest(a: Predicate, b: Predicate): boolean {
  const compared = new PairMap<Predicate, true>();
  const pairs = [[a, b] as const];
  for (const [left, right] of pairs) {
    if (left === right || compared.get(left, right)) continue;
    compared.set(left, right, true);
    if (questionOf(left) !== questionOf(right)) return false;
    pairs.push(...zip(innerTestsOf(left), innerTestsOf(right)));
  }
  return true;
}

function innerTestsOf(test: Predicate): readonly Predicate[] {
  return test.op === "tracked" ? [test.body] : partsOf(test);
}

/** What a test asks besides its inner tests, as text. */
const questionOf = memoize((test: Predicate): string =>
  JSON.stringify([innerTestsOf(test).length, test], (key, value: unknown) => {
    if (["test", "tests", "body", "name", "isRecursive"].includes(key)) return undefined;
    const isDeclaration = typeof value === "object" && value !== null && "reference" in value;
    return isDeclaration && !("text" in value) ? idOf(value) : key === "reference" ? 0 : value;
  }),
);
