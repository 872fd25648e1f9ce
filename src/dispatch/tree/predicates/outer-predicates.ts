import { maxLength, minLength } from "../../sets/sequence.js";
import {
  isObjectKind,
  type Literal,
  mayNotExist,
  type Property,
  requiredProperties,
  type Shape,
  tagsOf,
} from "../../sets/value-set.js";
import { duckTypesAs, duckTypingTests } from "./duck-typing.js";
import { allOf, anyOf, type Predicate } from "./predicate.js";

/** Keys that a primitive has too, where a tag alone would not show an object. */
export function isKeyOfPrimitive({ key }: Pick<Property, "key">): boolean {
  return /^"(length|description|\d+)"$/.test(key.text);
}

/** The tests of a shape's outer form: its kind, class or tags, and which properties it has. */
export function outerTests(shape: Shape, rivals: readonly Shape[] = []): Predicate[] {
  if (shape.literal) return [{ op: "value", options: [shape.literal] }];
  const tags = tagsOf(shape);
  const tests: Predicate[] = [];
  const rivalTests = rivals.flatMap((other) =>
    duckTypesAs(other, shape) ? allOf(outerTests(other)) : [],
  );
  if (shape.class?.isStatic) tests.push({ op: "subclass", class: shape.class });
  else if (shape.class)
    tests.push(
      anyOf([{ op: "class", options: [shape.class] }, ...duckTypingTests(shape, rivalTests)]),
    );
  else if (shape.kind !== "nonprimitive" || tags.every(isKeyOfPrimitive))
    tests.push({ op: "kind", options: [shape.kind] });
  if (!isObjectKind(shape.kind)) return tests;

  // The tag with the fewest values tells the most, so it leads.
  for (const { key, values } of [...tags].sort(byNumberOfValues)) {
    tests.push({ op: "tag", key, options: values.shapes.map(({ literal }) => literal as Literal) });
  }
  if (shape.items) {
    const [min, max] = [minLength(shape.items), maxLength(shape.items)];
    if (min > 0 || max < Infinity) tests.push({ op: "length", min, max });
  }
  if (shape.isWeak) {
    const properties = [...(shape.properties?.values() ?? [])];
    return [...tests, anyOf([{ op: "ordinary" }, ...properties.map(presenceTest)])];
  }
  if (tags.length > 0) return tests;
  const required = requiredProperties(shape);
  // A symbol key that is missing at run time is ignored only if another member identifies the type.
  const isBare =
    !shape.class && !shape.quorums?.length && required.every(({ key }) => mayNotExist(key));
  const exists = isBare
    ? required.slice(0, 1).map(({ key }): Predicate => ({ op: "exists", key }))
    : [];
  return [...tests, ...exists, ...required.map(presenceTest), ...quorumTests(shape)];
}

export function quorumTests({ quorums = [] }: Shape): Predicate[] {
  return quorums.map((quorum) => ({ op: "methods", ...quorum }));
}

export function presenceTest({ key, values: { shapes } }: Property): Predicate {
  return { op: "has", key, isMethod: shapes.every(({ kind }) => kind === "function") };
}

function byNumberOfValues(a: Property, b: Property): number {
  return a.values.shapes.length - b.values.shapes.length;
}
