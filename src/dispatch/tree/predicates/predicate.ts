import { groupBy, uniqueBy } from "../../../util/lists.js";
import { memoize } from "../../../util/memo.js";
import type { Guard, Kind, Literal, NominalClass, Quorum } from "../../sets/value-set.js";

/** A run-time test of one value. In `all`, earlier tests make the later ones safe. */
export type Predicate =
  | Selector
  /** `name` is that of the type which it tests, for a helper function; empty if it has none. */
  | { readonly op: "all" | "any"; readonly tests: readonly Predicate[]; readonly name?: string }
  | MemoizedTest
  /** Finishes the recursive tests inside at once, since a guard that follows relies on their result. */
  | { readonly op: "settled"; readonly test: Predicate }
  /** The class itself or a subclass, not an instance. */
  | { readonly op: "subclass"; readonly class: NominalClass }
  /** No array, function or instance of a built-in class. */
  | { readonly op: "ordinary" }
  | { readonly op: "not"; readonly test: Predicate }
  /** A method also counts if it can only be read, as on a proxy. */
  | { readonly op: "has"; readonly key: Literal; readonly isMethod?: boolean }
  /** Whether the running program has a symbol that may not exist. */
  | { readonly op: "exists"; readonly key: Literal }
  | ({ readonly op: "methods" } & Quorum)
  | { readonly op: "property"; readonly key: Literal; readonly test: Predicate }
  | { readonly op: "length"; readonly min: number; readonly max: number }
  /** A negative index counts from the end. */
  | { readonly op: "item"; readonly index: number; readonly test: Predicate }
  | { readonly op: "items"; readonly skipFirst: number; readonly skipLast: number; test: Predicate }
  /** Of a rest parameter's array, which has no holes and no methods of its own. */
  | { readonly op: "arguments"; readonly test: Predicate }
  | { readonly op: "record" }
  /** Of a kind that some loaded module has added to this kind map. */
  | { readonly op: "addedKind"; readonly map: string }
  | { readonly op: "values"; readonly test: Predicate }
  | { readonly op: "guard"; readonly guard: Guard };

/** A test that runs once for each object, since values of a recursive type may be cyclic or shared. */
export interface MemoizedTest {
  readonly op: "memoized";
  readonly name: string | undefined;
  /** Known only once the test has been built, since it may hold itself. */
  body: Predicate;
}

/** A test that can be a `switch`: it is safe on any value, and sorts values into cases. */
export type Selector =
  | { readonly op: "kind"; readonly options: readonly Kind[] }
  | { readonly op: "value"; readonly options: readonly Literal[] }
  | { readonly op: "class"; readonly options: readonly NominalClass[] }
  | { readonly op: "tag"; readonly key: Literal; readonly options: readonly Literal[] };

export type Option = Selector["options"][number];

export const ALWAYS: Predicate = { op: "all", tests: [] };

export function isAlways(test: Predicate): boolean {
  return test.op === "all" && test.tests.length === 0;
}

export function isSelector(test: Predicate): test is Selector {
  return "options" in test;
}

/** Equal for selectors that look at the same thing. */
export function selectorId(selector: Selector): string {
  return selector.op === "tag" ? `tag ${selector.key.text}` : selector.op;
}

export function optionId(option: Option): unknown {
  return typeof option !== "string" && "text" in option ? option.text : option;
}

export function withOptions(selector: Selector, options: readonly Option[]): Selector {
  return { ...selector, options } as Selector;
}

export function conjuncts(test: Predicate): readonly Predicate[] {
  return test.op === "all" ? test.tests : [test];
}

export function allOf(tests: readonly Predicate[]): Predicate {
  const flat = tests.flatMap(conjuncts);
  return flat.length === 1 ? (flat[0] as Predicate) : { op: "all", tests: flat };
}

export function anyOf(tests: readonly Predicate[]): Predicate {
  if (tests.some(isAlways)) return ALWAYS;
  const flat = [...new Set(tests.flatMap((test) => (test.op === "any" ? test.tests : [test])))];
  const selectors = [...groupBy(flat.filter(isSelector), selectorId).values()].map(mergeSelectors);
  const merged = [...selectors, ...flat.filter((test) => !isSelector(test))];
  return merged.length === 1 ? (merged[0] as Predicate) : { op: "any", tests: merged };
}

/** The tests that one is directly made of. A memoized test's are left out, so walks end. */
export function operandsOf(test: Predicate): readonly Predicate[] {
  return "tests" in test ? test.tests : "test" in test ? [test.test] : [];
}

/** Whether a test leaves a part of its value to a memoized test, which may finish later. */
export const defersToMemoized: (test: Predicate) => boolean = memoize(
  (test: Predicate) =>
    test.op === "memoized" || (test.op !== "settled" && operandsOf(test).some(defersToMemoized)),
);

/** Whether a test contains a memoized one at any depth, so that nested calls can reuse its results. */
export const containsMemoized: (test: Predicate) => boolean = memoize(
  (test: Predicate) => test.op === "memoized" || operandsOf(test).some(containsMemoized),
);

/** Whether a test's cost grows with the value. */
export const isDeep: (test: Predicate) => boolean = memoize(
  (test: Predicate) =>
    ["memoized", "items", "values"].includes(test.op) || operandsOf(test).some(isDeep),
);

/** With this many comparisons, a test reads better as a call of a function named for its type. */
const LONG_TEST = 5;

export function isLong(test: Predicate): boolean {
  const size = (each: Predicate): number =>
    "tests" in each
      ? each.tests.reduce((sum, part) => sum + size(part), 0)
      : each.op === "kind" || each.op === "class"
        ? each.options.length
        : each.op === "methods"
          ? each.keys.length
          : 1;
  return size(test) >= LONG_TEST;
}

export function mergeSelectors(selectors: readonly Selector[]): Selector {
  const options = selectors.flatMap<Option>((selector) => selector.options);
  return withOptions(selectors[0] as Selector, uniqueBy(options, optionId));
}

export type TagSelector = Extract<Selector, { op: "tag" }>;

/** For a union whose members all test one tag, each member's test of it. */
export function sharedTags(test: Predicate): TagSelector[] | undefined {
  if (test.op !== "any" || test.tests.length < 2) return undefined;
  const tags = test.tests.flatMap(conjuncts).filter((each) => each.op === "tag");
  return [...groupBy(tags, selectorId).values()].find(({ length }) => length === test.tests.length);
}
