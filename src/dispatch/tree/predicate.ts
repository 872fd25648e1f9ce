import { groupBy, uniqueBy } from "../../util/lists.js";
import type { Guard, Kind, Literal, NominalClass } from "../sets/value-set.js";

/** A run-time test of one value. In `all`, earlier tests make the later ones safe. */
export type Predicate =
  | Selector
  | { readonly op: "all" | "any"; readonly tests: readonly Predicate[] }
  | { readonly op: "not"; readonly test: Predicate }
  | { readonly op: "has"; readonly key: Literal }
  | { readonly op: "property"; readonly key: Literal; readonly test: Predicate }
  | { readonly op: "length"; readonly min: number; readonly max: number }
  /** A negative index counts from the end. */
  | { readonly op: "item"; readonly index: number; readonly test: Predicate }
  | { readonly op: "items"; readonly skipFirst: number; readonly skipLast: number; test: Predicate }
  /** Of a rest parameter's array, which has no holes and no methods of its own. */
  | { readonly op: "arguments"; readonly test: Predicate }
  | { readonly op: "plain" }
  | { readonly op: "values"; readonly test: Predicate }
  | { readonly op: "guard"; readonly guard: Guard };

/** A test that is safe on any value and sorts values into cases, so that rows can share it. */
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
