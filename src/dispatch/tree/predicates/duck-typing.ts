import { memoize } from "../../../util/memo.js";
import {
  declared,
  type Kind,
  type Literal,
  type NominalClass,
  type Shape,
} from "../../sets/value-set.js";
import { allOf, anyOf, type Predicate } from "./predicate.js";

/*
 * `Promise`, `Map` and `Set` are also matched by duck typing: they take an object with all their
 * members, such as an ORM's query or an observable map. Ranking does not know this, so the test
 * excludes an object whose own type has a method.
 */

const COLLECTION = ["has", "delete", "clear", "forEach", "keys", "values", "entries"];

const METHODS: ReadonlyMap<string, readonly string[]> = new Map([
  ["Promise", ["then", "catch", "finally"]],
  ["Map", ["get", "set", ...COLLECTION]],
  ["Set", ["add", ...COLLECTION]],
]);

function methodsOf(nominal: NominalClass | undefined): Literal[] | undefined {
  if (nominal?.reference.kind !== "global" || nominal.isStatic) return undefined;
  return METHODS.get(nominal.reference.path.join())?.map((name) => ({ text: `"${name}"` }));
}

export function allowsDuckTyping(shape: Shape): boolean {
  return methodsOf(shape.class) !== undefined;
}

/** Whether `other` has the methods of the built-in of `shape`, without extending it. */
export function duckTypesAs(other: Shape, shape: Shape): boolean {
  const methods = methodsOf(shape.class);
  if (!methods || !shape.class || other.class?.lineage.has(shape.class)) return false;
  // A method for a wider type, such as `ReadonlyMap`, does not take duck-typed maps from `Map`.
  const isOwnType = other.class ?? !(other.source && shape.source?.isAssignableTo(other.source));
  return !!isOwnType && methods.every(({ text }) => declared(other, text));
}

const membersTest = memoize((builtIn: NominalClass): Predicate => {
  const member = (key: Literal, kind: Kind): Predicate => ({
    op: "property",
    key,
    test: { op: "kind", options: [kind] },
  });
  const symbol = (name: string): Literal => ({
    text: `Symbol.${name}`,
    reference: { kind: "global", path: ["Symbol", name], mayBeAbsent: false },
  });
  const methods = methodsOf(builtIn) ?? [];
  const tests = [
    { op: "kind", options: ["object"] } as const,
    // A proxy may throw when it is asked for what it lacks, which `has` allows for.
    ...methods.slice(0, 1).map((key): Predicate => ({ op: "has", key, isMethod: true })),
    ...methods.map((key) => member(key, "function")),
    // Queries that are built from mixins declare a promise's `Symbol.toStringTag`, and lack it.
    ...(builtIn.name === "Promise"
      ? []
      : [
          member({ text: '"size"' }, "number"),
          member(symbol("iterator"), "function"),
          member(symbol("toStringTag"), "string"),
        ]),
  ];
  return { op: "all", tests, name: `${builtIn.name} members` };
});

/** The duck-typing test for a shape's class, if it has one. It rejects what `rivalTests` pass. */
export function duckTypingTests(shape: Shape, rivalTests: readonly Predicate[]): Predicate[] {
  if (!shape.class || !allowsDuckTyping(shape)) return [];
  const test = membersTest(shape.class);
  if (rivalTests.length === 0) return [test];
  return [
    allOf([
      { op: "any", tests: [test] },
      { op: "not", test: anyOf(rivalTests) },
    ]),
  ];
}
