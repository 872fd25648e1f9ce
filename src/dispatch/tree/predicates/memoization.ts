import { zip } from "../../../util/lists.js";
import { idOf, memoize, PairMap } from "../../../util/memo.js";
import { keyFor } from "../../sets/coinduction.js";
import { nameOf } from "../../sets/describe.js";
import { outerFormsMeet } from "../../sets/outer-form.js";
import { alone, type Shape, type ValueSet } from "../../sets/value-set.js";
import {
  ALWAYS,
  defersToMemoized,
  type MemoizedTest,
  operandsOf,
  type Predicate,
} from "./predicate.js";

/** A loop is reckoned to go round this often. */
const ROUNDS_OF_A_LOOP = 10;

/** Past this many steps, testing a shared part again could cost far more than the value's size. */
const MOST_UNMEMOIZED_STEPS = 1000;

const stepsOf: (test: Predicate) => number = memoize((test: Predicate) => {
  const inner = operandsOf(test).reduce((sum, part) => sum + stepsOf(part), 0);
  return test.op === "items" || test.op === "values" ? ROUNDS_OF_A_LOOP * inner : inner || 1;
});

/**
 * Memoizes a union whose members overlap. Its test is redone whenever a memoized part fails, and
 * would otherwise repeat the loop around it each time.
 */
export function withUnionMemoized(test: Predicate, set: ValueSet): Predicate {
  const overlaps = (shape: Shape, index: number): boolean =>
    set.shapes.slice(0, index).some((other) => outerFormsMeet(shape, other));
  if (!defersToMemoized(test) || !set.shapes.some(overlaps)) return test;
  return { op: "memoized", name: nameOf(set), body: test };
}

/**
 * Builds the test of each shape's contents once. A recursive type gets a `MemoizedTest` as its back
 * edge.
 */
export class InsideTests {
  readonly #built = memoize<Shape, Map<string, Predicate>>(() => new Map());
  readonly #metAgain = new WeakSet<Predicate>();

  of(shape: Shape, overlapping: readonly Shape[], build: () => Predicate): Predicate {
    const [built, key] = [this.#built(shape), keyFor(overlapping)];
    const known = built.get(key);
    if (known) {
      this.#metAgain.add(known);
      return known;
    }
    const memoized: MemoizedTest = { op: "memoized", name: nameOf(alone(shape)), body: ALWAYS };
    built.set(key, memoized);
    const body = (memoized.body = build());
    // Any object of a recursive type may be the argument of a nested call, which then finds it
    // proved.
    const isNode = defersToMemoized(body) && !shape.items;
    if (isNode || this.#metAgain.has(memoized) || stepsOf(body) > MOST_UNMEMOIZED_STEPS)
      return memoized;
    built.set(key, body);
    return body;
  }
}

/** Whether two possibly recursive tests do the same in the same order, by bisimulation. */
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
  return test.op === "memoized" ? [test.body] : operandsOf(test);
}

/** What a test asks besides its inner tests, as text. */
const questionOf = memoize((test: Predicate): string =>
  JSON.stringify([innerTestsOf(test).length, test], (key, value: unknown) => {
    if (["test", "tests", "body", "name"].includes(key)) return undefined;
    const isDeclaration = typeof value === "object" && value !== null && "reference" in value;
    return isDeclaration && !("text" in value) ? idOf(value) : key === "reference" ? 0 : value;
  }),
);
