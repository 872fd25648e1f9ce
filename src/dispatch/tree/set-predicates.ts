import { groupBy } from "../../util/lists.js";
import { idOf, memoize } from "../../util/memo.js";
import { isSubset } from "../sets/difference.js";
import { areRelated } from "../sets/intersection.js";
import { outerFormsMeet, outerSetsMeet } from "../sets/outer-form.js";
import { entries, itemsOf, maxLength, minLength } from "../sets/sequence.js";
import {
  declared,
  EVERYTHING,
  hasKind,
  isObjectKind,
  known,
  type Literal,
  type Property,
  type Sequence,
  setOf,
  type Shape,
  tagsOf,
  type ValueSet,
} from "../sets/value-set.js";
import { allOf, ALWAYS, anyOf, isAlways, type Predicate } from "./predicate.js";

/** Keys that a primitive has too, where a tag alone would not show an object. */
const KEYS_OF_PRIMITIVES = /^"(length|description|\d+)"$/;

const testsByRivals = memoize<ValueSet, Map<string, Predicate>>(() => new Map());
const alone = memoize((shape: Shape) => setOf(shape));

/**
 * The test for a set: its outer form, and its insides only as far as it takes to turn away the
 * rivals' values.
 */
export function predicateFor(set: ValueSet, rivals: readonly ValueSet[]): Predicate {
  if (isSubset(EVERYTHING, set)) return ALWAYS;
  const distinct = set.shapes.some(hasInsides) ? [...new Set(rivals)] : [];
  const key = distinct.map(idOf).join();
  const cache = testsByRivals(set);
  let test = cache.get(key);
  if (!test) cache.set(key, (test = buildTest(set, distinct)));
  return test;
}

/** The test that turns away every other value. */
export function fullPredicateFor(set: ValueSet): Predicate {
  return predicateFor(set, [EVERYTHING]);
}

/** The tests of a list of arguments, whose outer forms are always looked at. */
export function predicateForArguments(set: ValueSet, rivals: readonly ValueSet[]): Predicate {
  const { rest, tail } = itemsOf(set.shapes[0] as Shape);
  const others = rivals.flatMap(({ shapes }) => shapes.map(itemsOf));
  const test = itemTests({ head: [], required: 0, rest, tail }, others, predicateFor);
  return test.op === "items" && tail.length === 0 ? { op: "arguments", test: test.test } : test;
}

export function hasInsides({ items, properties, index }: Shape): boolean {
  return (items ?? properties ?? index) !== undefined;
}

function buildTest(set: ValueSet, rivals: readonly ValueSet[]): Predicate {
  const strangers = [...new Set(rivals.flatMap(({ shapes }) => shapes))];
  const shapes = set.shapes.filter(({ kind }) => kind !== "absent");
  const byGuards = groupBy(shapes, ({ guards }) => guards?.map(idOf).join());
  return anyOf(
    [...byGuards.values()].map((group) => {
      const guards = group[0]?.guards;
      if (!guards) return plainTest(group, set, strangers);
      // A guard may only see values of its parameter's type, so that is tested in full.
      const base = fullPredicateFor({
        shapes: group.map((shape) => ({ ...shape, guards: undefined })),
      });
      return allOf([base, ...guards.map((guard): Predicate => ({ op: "guard", guard }))]);
    }),
  );
}

function plainTest(
  shapes: readonly Shape[],
  set: ValueSet,
  strangers: readonly Shape[],
): Predicate {
  const booleans = shapes.filter(({ kind }) => kind === "boolean");
  const isAnyBoolean = new Set(booleans.map(({ literal }) => literal?.text)).size === 2;
  return anyOf(
    shapes.map((shape) => {
      if (isAnyBoolean && shape.kind === "boolean") return { op: "kind", options: ["boolean"] };
      const threats = hasInsides(shape)
        ? strangers.filter((other) => threatens(other, shape) && !isSubset(alone(other), set))
        : [];
      return allOf([...outerTests(shape), ...lookInside(shape, threats)]);
    }),
  );
}

/** With more unrelated rivals than this, asking after each costs more than the look inside. */
const MAX_ASKED_AFTER = 8;

/** An unrelated rival is a reason to go through an array or a node only for a value like it. */
function lookInside(shape: Shape, threats: readonly Shape[]): Predicate[] {
  const tests = innerTests(shape, threats);
  const isCostly = shape.items ?? shape.index ?? tagsOf(shape).length > 0;
  if (!isCostly || tests.every(isAlways)) return tests;
  const unrelated = threats.filter((other) => !other.guards && !areRelated(other, shape));
  const related = threats.filter((other) => !unrelated.includes(other));
  if (unrelated.length > MAX_ASKED_AFTER || !innerTests(shape, related).every(isAlways))
    return tests;
  const isLikeRival = anyOf(unrelated.map((other) => allOf(outerTests(other))));
  return [anyOf([{ op: "not", test: isLikeRival }, allOf(tests)])];
}

function threatens(other: Shape, shape: Shape): boolean {
  if (!outerFormsMeet(other, shape)) return false;
  const tags = tagsOf(shape);
  const isOtherSort = other.class ?? other.items ?? other.kind === "function";
  if (!isOtherSort || tags.length === 0) return true;
  // An array or instance with tags that its type does not declare is not worth a look inside each.
  return tags.every(({ key, values }) => {
    const own = declared(other, key.text);
    return own !== undefined && outerSetsMeet(own, values);
  });
}

function outerTests(shape: Shape): Predicate[] {
  if (shape.literal) return [{ op: "value", options: [shape.literal] }];
  const tags = tagsOf(shape);
  const tests: Predicate[] = [];
  if (shape.class) tests.push({ op: "class", options: [shape.class] });
  else if (
    shape.kind !== "nonprimitive" ||
    tags.every(({ key }) => KEYS_OF_PRIMITIVES.test(key.text))
  ) {
    tests.push({ op: "kind", options: [shape.kind] });
  }
  if (!isObjectKind(shape.kind)) return tests;

  // The tag with the fewest values tells the most, so it leads.
  for (const { key, values } of [...tags].sort(byNumberOfValues)) {
    tests.push({ op: "tag", key, options: values.shapes.map(({ literal }) => literal as Literal) });
  }
  if (shape.items) {
    const [min, max] = [minLength(shape.items), maxLength(shape.items)];
    if (min > 0 || max < Infinity) tests.push({ op: "length", min, max });
  }
  if (tags.length === 0) {
    for (const { key, values } of shape.properties?.values() ?? []) {
      if (!hasKind(values, "absent")) tests.push({ op: "has", key });
    }
  }
  return tests;
}

function byNumberOfValues(a: Property, b: Property): number {
  return a.values.shapes.length - b.values.shapes.length;
}

function innerTests(shape: Shape, threats: readonly Shape[]): Predicate[] {
  if (threats.length === 0) return [];
  const tests: Predicate[] = [];
  const tags = tagsOf(shape);
  for (const property of shape.properties?.values() ?? []) {
    if (tags.includes(property)) continue;
    const { key, values } = property;
    const rivals = threats.map((other) => known(other, key.text));
    const needsPresence = tags.length > 0 && !hasKind(values, "absent");
    if (needsPresence && hasKind(values, "undefined") && rivals.some(mayBeAbsent)) {
      tests.push({ op: "has", key });
    }
    // Without tags, presence is already tested, so a rival's lacking the key is no reason to look.
    const test = testIfNeeded(values, tags.length > 0 ? rivals : rivals.map(whenPresent));
    if (!isAlways(test)) tests.push({ op: "property", key, test });
  }
  if (shape.items && !shape.class) {
    const others = threats.filter(({ kind }) => kind !== "object").map(itemsOf);
    tests.push(itemTests(shape.items, others, testIfNeeded));
  }
  if (shape.index) {
    if (threats.some(({ index }) => !index)) tests.push({ op: "plain" });
    const rivals = threats.flatMap(({ index, properties }) => [
      index ?? EVERYTHING,
      ...[...(properties?.values() ?? [])].map(({ values }) => whenPresent(values)),
    ]);
    const test = testIfNeeded(shape.index, rivals);
    if (!isAlways(test)) tests.push({ op: "values", test });
  }
  return tests;
}

function mayBeAbsent(set: ValueSet): boolean {
  return hasKind(set, "absent");
}

const whenPresent = memoize((set: ValueSet): ValueSet => {
  return mayBeAbsent(set) ? { shapes: set.shapes.filter(({ kind }) => kind !== "absent") } : set;
});

function testIfNeeded(set: ValueSet, rivals: readonly ValueSet[]): Predicate {
  const outsiders = [...new Set(rivals)].filter((rival) => !isSubset(rival, set));
  return outsiders.length > 0 ? predicateFor(set, outsiders) : ALWAYS;
}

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
