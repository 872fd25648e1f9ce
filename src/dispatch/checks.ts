import type { Arity } from "./candidates.js";
import { testFor, testForArguments } from "./depth.js";
import { groupBy, sortBy } from "./lists.js";
import type { Row } from "./ranking.js";
import {
  allOf,
  conjuncts,
  isSelector,
  mergeSelectors,
  type Selector,
  selectorId,
  type Test,
} from "./test.js";
import type { Check } from "./tree.js";
import type { NominalClass, ValueSet } from "./value-set.js";

/** What a call's arguments must pass for a row to match. */
export function argumentChecks(row: Row, arity: Arity): Check[] {
  return row.tested.flatMap((set, position) => {
    const rivals = row.neighbours.map(({ tested }) => tested[position] as ValueSet);
    const test =
      position === arity.rest?.named ? testForArguments(set, rivals) : testFor(set, rivals);
    return conjuncts(withLeadingTag(test)).map((each): Check => ({
      on: "argument",
      position,
      test: each,
    }));
  });
}

/** Pulls out a tag that all members of a union test, so that the union can join a `switch`. */
function withLeadingTag(test: Test): Test {
  if (test.op !== "any") return test;
  const tagsIn = (member: Test): Selector[] =>
    conjuncts(member)
      .filter(isSelector)
      .filter(({ op }) => op === "tag");
  const byKey = groupBy(test.tests.flatMap(tagsIn), selectorId);
  const shared = [...byKey.values()].find((tags) => tags.length === test.tests.length);
  return shared ? allOf([mergeSelectors(shared), test]) : test;
}

/** The classes that some checks select at each position, each directly ahead of its subclasses. */
export function classesByPosition(checks: readonly Check[]): Map<number, NominalClass[]> {
  const found = new Map<number, Set<NominalClass>>();
  for (const check of checks) {
    if (check.on !== "argument" || check.test.op !== "class") continue;
    const classes = found.get(check.position) ?? new Set();
    for (const option of check.test.options) classes.add(option);
    found.set(check.position, classes);
  }
  return new Map([...found].map(([position, classes]) => [position, inFamilyOrder(classes)]));
}

function inFamilyOrder(classes: ReadonlySet<NominalClass>): NominalClass[] {
  const children = childrenAmong(sortBy(classes, ({ name }) => name));
  const family = (parent: NominalClass | undefined): NominalClass[] =>
    (children.get(parent) ?? []).flatMap((child) => [child, ...family(child)]);
  return family(undefined);
}

/** Classes by their nearest ancestor in the list; roots are under `undefined`. */
export function childrenAmong(
  classes: readonly NominalClass[],
): Map<NominalClass | undefined, NominalClass[]> {
  const listed = new Set(classes);
  return groupBy(classes, ({ parent }) => {
    let ancestor = parent;
    while (ancestor && !listed.has(ancestor)) ancestor = ancestor.parent;
    return ancestor;
  });
}
