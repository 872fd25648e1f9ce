import { groupBy } from "../../../util/lists.js";
import { cached, idOf, memoize } from "../../../util/memo.js";
import { hasErasedArguments } from "../../model/erasure.js";
import { keyFor } from "../../sets/coinduction.js";
import { nameOf } from "../../sets/describe.js";
import { isSubset } from "../../sets/difference.js";
import { outerFormsMeet } from "../../sets/outer-form.js";
import { entries, itemsOf } from "../../sets/sequence.js";
import { areRelated } from "../../sets/traits.js";
import {
  alone,
  declared,
  EVERYTHING,
  type Guard,
  hasInsides,
  hasKind,
  isAnyObject,
  known,
  type Literal,
  type Property,
  requiredProperties,
  type Sequence,
  type Shape,
  tagsOf,
  UNCONSTRAINED,
  type ValueSet,
} from "../../sets/value-set.js";
import { allowsDuckTyping, duckTypesAs } from "./duck-typing.js";
import { InsideTests, withUnionMemoized } from "./memoization.js";
import { outerTests, presenceTest, quorumTests } from "./outer-predicates.js";
import {
  allOf,
  ALWAYS,
  anyOf,
  defersToMemoized,
  isAlways,
  isDeep,
  type Predicate,
} from "./predicate.js";

const knownTests = memoize<ValueSet, Map<string, Predicate>>(() => new Map());
const insideTests = new InsideTests();

/**
 * The test of an argument. It checks the outer form (kind, class, tags and keys), and looks inside
 * only as far as it takes to reject the values of `rivals`.
 */
export function predicateFor(set: ValueSet, rivals: readonly ValueSet[]): Predicate {
  return testOf(set, [...new Set(rivals)], "argument");
}

type Level = "argument" | "part";

function testOf(set: ValueSet, rivals: readonly ValueSet[], level: Level): Predicate {
  if (isSubset(EVERYTHING, set)) return ALWAYS;
  const relevant = set.shapes.some(mayBeLookedInto) ? rivals : [];
  const key = `${level} ${keyFor(relevant)}`;
  return cached(knownTests(set), key, () => build(set, relevant, level));
}

/**
 * The test that rejects every other value. Nested tree nodes go by their tags, unless `rivals`
 * overlap.
 */
export function fullPredicateFor(set: ValueSet, rivals: readonly ValueSet[] = []): Predicate {
  return predicateFor(set, [EVERYTHING, ...rivals]);
}

/** The tests of a list of arguments, whose outer forms are always looked at. */
export function predicateForArguments(set: ValueSet, rivals: readonly ValueSet[]): Predicate {
  const { rest, tail } = itemsOf(set.shapes[0] as Shape);
  const others = rivals.flatMap(({ shapes }) => shapes.map(itemsOf));
  const test = itemTests({ head: [], required: 0, rest, tail }, others, predicateFor);
  return test.op === "items" && tail.length === 0 ? { op: "arguments", test: test.test } : test;
}

/** The test of a property or an item; none if all that the rivals could hold there would pass. */
function partPredicate(set: ValueSet, rivals: readonly ValueSet[]): Predicate {
  const outsiders = [...new Set(rivals)].filter((rival) => !isSubset(rival, set));
  return outsiders.length === 0 ? ALWAYS : testOf(set, outsiders, "part");
}

/** An instance's fields can show its type arguments. */
function mayBeLookedInto(shape: Shape): boolean {
  return hasInsides(shape) || hasErasedArguments(shape) || allowsDuckTyping(shape);
}

function build(set: ValueSet, rivals: readonly ValueSet[], level: Level): Predicate {
  const rivalShapes = [...new Set(rivals.flatMap(({ shapes }) => shapes))];
  const overlappingWith = (shape: Shape): Shape[] =>
    rivalShapes.filter(
      (other) =>
        (outerFormsMeet(other, shape) || duckTypesAs(other, shape)) &&
        // The one unsound shortcut: against `unknown`, a nested tree node is tested by its tag
        // alone.
        !(level === "part" && shape.isNode && isAnyObject(other)) &&
        !isSubset(alone(other), set),
    );
  const shapes = set.shapes.filter(({ kind }) => kind !== "absent");
  const byGuards = groupBy(shapes, ({ guards }) => guards?.map(idOf).join());
  const test = anyOf(
    [...byGuards.values()].map((group) =>
      groupTest(group, overlappingWith, [...rivalShapes, ...shapes]),
    ),
  );
  // A name made of an argument's members would change whenever one joins.
  const isSpeltOut = level === "argument" && set.label === undefined && shapes.length > 2;
  const name = isSpeltOut ? "" : nameOf(set);
  const named = "tests" in test && !isAlways(test) ? { ...test, name } : test;
  const closed = level === "part" ? withUnionMemoized(named, set) : named;
  const added = (set.openTo ?? []).map((map): Predicate => ({ op: "addedKind", map }));
  // The known members stay one test, which can switch on their tag.
  return added.length > 0 && !isAlways(closed) ? { op: "any", tests: [closed, ...added] } : closed;
}

const withoutGuards = memoize((shape: Shape): Shape => ({ ...shape, guards: undefined }));

/** The test of shapes that have the same guards, or none. */
function groupTest(
  shapes: readonly Shape[],
  overlappingWith: (shape: Shape) => Shape[],
  possible: readonly Shape[],
): Predicate {
  const guards = shapes[0]?.guards ?? [];
  const guardTests = (form: Guard["form"]): Predicate[] =>
    guards.filter((guard) => guard.form === form).map((guard) => ({ op: "guard", guard }));
  if (guardTests("call").length > 0) {
    // A guard may only see values of its parameter's type. That is tested in full where it is
    // cheap, and else against what a call that compiles can pass.
    const parameter = { shapes: shapes.map(withoutGuards) };
    const rivals = possible.filter((other) => !shapes.includes(other)).map(alone);
    const full = fullPredicateFor(parameter, rivals);
    const base = isDeep(full) ? predicateFor(parameter, rivals) : full;
    return allOf([
      ...guardTests("instanceof"),
      defersToMemoized(base) ? { op: "settled", test: base } : base,
      ...guardTests("call"),
    ]);
  }
  if (guards.length > 0 && isSubset(EVERYTHING, { shapes: shapes.map(withoutGuards) }))
    return allOf(guardTests("instanceof"));
  const booleans = shapes.filter(({ kind }) => kind === "boolean");
  const isAnyBoolean = new Set(booleans.map(({ literal }) => literal?.text)).size === 2;
  // Packages write `"auto" | (string & {})` to keep the literals for editors. No test needs them.
  const wholeKinds = new Set(shapes.flatMap(({ kind, literal }) => (literal ? [] : kind)));
  const needed = shapes.filter(({ kind, literal }) => !literal || !wholeKinds.has(kind));
  const tests = needed.map((shape): Predicate => {
    if (isAnyBoolean && shape.kind === "boolean") return { op: "kind", options: ["boolean"] };
    const overlapping = mayBeLookedInto(shape) ? overlappingWith(shape) : [];
    const inside = (): Predicate => allOf(lookInside(shape, overlapping));
    return allOf([
      ...outerTests(shape, overlapping),
      overlapping.length > 0 ? insideTests.of(shape, overlapping, inside) : ALWAYS,
    ]);
  });
  return guards.length > 0 ? allOf([...guardTests("instanceof"), anyOf(tests)]) : anyOf(tests);
}

/** With more unrelated rivals than this, testing for each costs more than the deep test. */
const MAX_ASKED_AFTER = 8;

/**
 * The deep tests of a shape. If only unrelated rivals need them, they run only for a value that has
 * such a rival's outer form.
 */
function lookInside(shape: Shape, overlapping: readonly Shape[]): Predicate[] {
  const tests = innerTests(shape, overlapping);
  const isCostly = shape.items ?? shape.index ?? tagsOf(shape).length > 0;
  if (!isCostly || tests.every(isAlways)) return tests;
  const unrelated = overlapping.filter((other) => !other.guards && !areRelated(other, shape));
  const related = overlapping.filter((other) => !unrelated.includes(other));
  if (unrelated.length === 0 || !innerTests(shape, related).every(isAlways)) return tests;
  const isLikeRival = anyOf(unrelated.map((other) => allOf(outerTests(other))));
  if (isLikeRival.op === "any" && isLikeRival.tests.length > MAX_ASKED_AFTER) return tests;
  return [anyOf([{ op: "not", test: isLikeRival }, allOf(tests)])];
}

function innerTests(shape: Shape, overlapping: readonly Shape[]): Predicate[] {
  if (overlapping.length === 0) return [];
  const tests: Predicate[] = [];
  const tags = tagsOf(shape);
  const alike = overlapping.filter((other) => hasIdentifyingMembersOf(other, shape));
  if (tags.length > 0 && alike.length < overlapping.length) tests.push(...quorumTests(shape));
  for (const property of shape.properties?.values() ?? []) {
    if (tags.includes(property)) continue;
    const { key, values, isUnreliable } = property;
    const rivals = (isUnreliable ? alike : overlapping).map((other) => known(other, key.text));
    // Where the outer test has seen the key, a rival's lacking it is no reason to look.
    const isSeen = tags.length === 0 && !isUnreliable;
    if (!isSeen && !mayBeAbsent(values) && hasKind(values, "undefined") && rivals.some(mayBeAbsent))
      tests.push(presenceTest(property));
    const test = partPredicate(values, isSeen ? rivals.map(whenPresent) : rivals);
    if (!isAlways(test)) tests.push({ op: "property", key, test });
  }
  if (hasErasedArguments(shape)) tests.push(...fieldTests(shape, overlapping));
  if (shape.items && !shape.class) {
    const others = overlapping.filter(({ kind }) => kind !== "object").map(itemsOf);
    tests.push(itemTests(shape.items, others, partPredicate));
  }
  if (shape.index) {
    if (overlapping.some(({ index }) => !index)) tests.push({ op: "record" });
    const rivals = overlapping.flatMap(({ index, properties }) => [
      index ?? EVERYTHING,
      ...[...(properties?.values() ?? [])].map(({ values }) => whenPresent(values)),
    ]);
    const test = partPredicate(shape.index, rivals);
    if (!isAlways(test)) tests.push({ op: "values", test });
  }
  return tests;
}

/** Whether a rival's values have the members that a shape is known by. */
function hasIdentifyingMembersOf(rival: Shape, shape: Shape): boolean {
  const has = ({ text }: Literal): boolean => declared(rival, text) !== undefined;
  return (
    requiredProperties(shape).every(({ key }) => has(key)) &&
    (shape.quorums ?? []).every(({ keys, least }) => keys.filter(has).length >= least)
  );
}

/** A `Box<string>` passes `instanceof` for `Box<number>`, but belongs to `{ value: string }`. */
function fieldTests(shape: Shape, overlapping: readonly Shape[]): Predicate[] {
  const theirs = overlapping.flatMap(({ properties }) => [...(properties?.values() ?? [])]);
  return [...groupBy(theirs, ({ key }) => key.text)].flatMap(([text, rivals]): Predicate[] => {
    const own = shape.properties?.has(text) ? undefined : shape.promised?.(text);
    const sets = rivals.map(({ values }) => whenPresent(values));
    const test = own ? partPredicate(own, sets) : ALWAYS;
    return isAlways(test) ? [] : [{ op: "property", key: (rivals[0] as Property).key, test }];
  });
}

function mayBeAbsent(set: ValueSet): boolean {
  return hasKind(set, "absent");
}

const whenPresent = memoize((set: ValueSet): ValueSet => {
  if (set === UNCONSTRAINED) return EVERYTHING;
  return mayBeAbsent(set) ? { shapes: set.shapes.filter(({ kind }) => kind !== "absent") } : set;
});

function itemTests(
  { head, required, rest, tail }: Sequence<ValueSet>,
  others: readonly Sequence<ValueSet>[],
  testOf: (set: ValueSet, rivals: readonly ValueSet[]) => Predicate,
): Predicate {
  const anywhere = others.flatMap(entries);
  const at = (index: number): ValueSet[] =>
    others.flatMap((other) =>
      other.tail.length > 0 ? entries(other) : (other.head[index] ?? other.rest ?? []),
    );
  const item = (index: number, test: Predicate): Predicate =>
    isAlways(test) ? test : { op: "item", index, test };
  const tests = head.map((set, index) => {
    const test = item(index, testOf(set, at(index)));
    return index < required ? test : anyOf([{ op: "length", min: 0, max: index }, test]);
  });
  tests.push(...tail.map((set, index) => item(index - tail.length, testOf(set, anywhere))));
  const test = rest ? testOf(rest, anywhere) : ALWAYS;
  if (!isAlways(test)) {
    tests.push({ op: "items", skipFirst: head.length, skipLast: tail.length, test });
  }
  return allOf(tests);
}
