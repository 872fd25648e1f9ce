import { groupBy, sortBy } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import type { Arity } from "../ranking/arities.js";
import type { RankedCandidate } from "../ranking/ranking.js";
import type { NominalClass, ValueSet } from "../sets/value-set.js";
import {
  isDeep,
  isLong,
  isSelector,
  mergeSelectors,
  type Predicate,
  sharedTags,
} from "./predicates/predicate.js";
import { predicateFor, predicateForArguments } from "./predicates/set-predicates.js";
import type { Rival } from "./rivals.js";
import type { Check } from "./steps.js";

/** What a call's arguments must pass for a candidate to match. Deep tests cost most, so go last. */
export function argumentChecks(
  candidate: RankedCandidate,
  rivals: readonly Rival[],
  arity: Arity,
): Check[] {
  const checks = candidate.tested.map((set, position) => {
    const sets = rivals.map(({ tested }) => tested[position] as ValueSet);
    const test =
      position === arity.rest?.named ? predicateForArguments(set, sets) : predicateFor(set, sets);
    const parts = selectable(test).map(
      (each) => ({ on: "argument", position, test: each }) as const,
    );
    const firstDeep = parts.findIndex((each) => isDeep(each.test));
    return { deep: firstDeep < 0 ? [] : parts.splice(firstDeep), shallow: parts };
  });
  return [...checks.flatMap(({ shallow }) => shallow), ...checks.flatMap(({ deep }) => deep)];
}

/** A longer list of literals is tested by a shared function, rather than repeated in each `switch`. */
const MAX_LABELS = 16;

function isLongList(test: Predicate): boolean {
  return (test.op === "tag" || test.op === "value") && test.options.length > MAX_LABELS;
}

/**
 * Splits a test into conjuncts, hoisting a tag that a union's members share so it can be switched
 * on.
 */
function selectable(test: Predicate): readonly Predicate[] {
  const shared = sharedTags(test);
  const leading = shared && mergeSelectors(shared);
  const parts = leading && !isLongList(leading) ? [leading, test] : withLongTailJoined(test);
  const name = "tests" in test ? test.name : undefined;
  return parts.map((part) => (isLongList(part) ? { op: "any", tests: [part], name } : part));
}

/** What follows the selectors stays one test if it is long, so that it can be one named function. */
const withLongTailJoined = memoize((test: Predicate): readonly Predicate[] => {
  if (test.op !== "all") return [test];
  const start = test.tests.findIndex((each) => !isSelector(each));
  const tail = { ...test, tests: test.tests.slice(start) };
  return start >= 0 && isLong(tail) ? [...test.tests.slice(0, start), tail] : test.tests;
});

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
  // The project's own go last, so that a new one renumbers none of the packages' classes.
  const children = childrenAmong(
    sortBy(classes, ({ name, isOwn }) => `${Number(!!isOwn)} ${name}`),
  );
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
