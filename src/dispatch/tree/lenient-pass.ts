import { zip } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { outputsOf } from "../model/generic.js";
import { rangesMeet } from "../model/output-counts.js";
import type { RankedCandidate } from "../ranking/ranking.js";
import { isSubset } from "../sets/difference.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { isTag, type Product, type Shape, type ValueSet } from "../sets/value-set.js";
import {
  allOf,
  ALWAYS,
  anyOf,
  type MemoizedTest,
  operandsOf,
  type Predicate,
} from "./predicates/predicate.js";
import type { Check, Pending } from "./steps.js";

/*
 * Two sorts of type take more values when no other method matches: a whole numeric enum takes any
 * number, as bit flags need, and an all-optional type takes any object. So their candidates are
 * tried twice: strictly in their place, and leniently after all others.
 */

const NUMBER: Predicate = { op: "kind", options: ["number"] };
const OBJECT: Predicate = { op: "kind", options: ["nonprimitive"] };

const isStrictWithin = memoize((root: MemoizedTest): boolean => {
  const tests = new Set<Predicate>([root]);
  for (const test of tests) {
    if (test.op === "memoized") tests.add(test.body);
    else if (test.op === "ordinary") return true;
    else if (test.op === "value" || test.op === "tag") {
      if (test.options.some(({ isOfWholeEnum }) => isOfWholeEnum)) return true;
    } else if (test.op !== "not") for (const part of operandsOf(test)) tests.add(part);
  }
  return false;
});

/** A recursive test refers to its own copy, so the copy is registered before it has a body. */
const copies = new WeakMap<MemoizedTest, MemoizedTest>();

/** The lenient version of a test; the same object if there is no difference. */
export const lenient: (test: Predicate) => Predicate = memoize((test: Predicate): Predicate => {
  switch (test.op) {
    case "memoized": {
      let copy = isStrictWithin(test) ? copies.get(test) : test;
      if (copy) return copy;
      copies.set(test, (copy = { ...test }));
      copy.body = lenient(test.body);
      return copy;
    }
    case "ordinary":
      return ALWAYS;
    case "value":
    case "tag": {
      if (!test.options.some(({ isOfWholeEnum }) => isOfWholeEnum)) return test;
      const options = test.options.filter(({ isOfWholeEnum }) => !isOfWholeEnum);
      const number: Predicate =
        test.op === "tag"
          ? allOf([OBJECT, { op: "property", key: test.key, test: NUMBER }])
          : NUMBER;
      return anyOf([number, ...(options.length > 0 ? [{ ...test, options }] : [])]);
    }
    case "all":
    case "any": {
      const tests = test.tests.map(lenient);
      if (zip(tests, test.tests).every(([a, b]) => a === b)) return test;
      return (test.op === "all" ? allOf : anyOf)(tests);
    }
    default: {
      if (!("test" in test) || test.op === "not") return test;
      const inner = lenient(test.test);
      return inner === test.test ? test : inner === ALWAYS ? ALWAYS : { ...test, test: inner };
    }
  }
});

/** A candidate's lenient checks, unless they are its usual ones. */
function lenientChecks(checks: readonly Check[]): Check[] | undefined {
  const relaxed = checks.flatMap((check): Check[] => {
    if (check.on !== "argument" || lenient(check.test) === check.test) return [check];
    return lenient(check.test) === ALWAYS ? [] : [{ ...check, test: lenient(check.test) }];
  });
  return checks.every((check) => relaxed.includes(check)) ? undefined : relaxed;
}

/** A set, widened to all that its lenient shallow test passes. */
export const widened: (set: ValueSet) => ValueSet = memoize((set: ValueSet): ValueSet => {
  const { shapes } = set;
  const isOpen = (set: ValueSet): boolean => set.shapes.some((each) => each.literal?.isOfWholeEnum);
  const widen = (shape: Shape): Shape => {
    if (shape.literal?.isOfWholeEnum ?? shape.isWeak) return { kind: shape.kind };
    const kept = [...(shape.properties ?? [])].filter(
      ([, { values }]) => !(isTag(values) && isOpen(values)),
    );
    const isChanged = kept.length < (shape.properties?.size ?? 0);
    return isChanged ? { ...shape, properties: new Map(kept) } : shape;
  };
  const wide = shapes.map(widen);
  return wide.every((shape, index) => shape === shapes[index]) ? set : { shapes: wide };
});

function mayShareCalls(a: Product, b: Product): boolean {
  return zip(a, b).every(([left, right]) => outerSetsMeet(widened(left), widened(right)));
}

interface Passes {
  /** The candidates whose first try turns away some values of their types. */
  readonly strict: ReadonlySet<RankedCandidate>;
  readonly first: readonly Pending[];
  /** Each has a copy of its candidate, and the later ones that would tie with it. */
  readonly second: readonly (Pending & { readonly rivals: readonly Pending[] })[];
}

/**
 * Splits candidates into the two passes. `converted` are the calls that unlisted conversions serve:
 * a candidate that could take one of those gets no lenient pass.
 */
export function inTwoPasses(candidates: readonly Pending[], converted: readonly Product[]): Passes {
  const meet = (a: RankedCandidate, b: RankedCandidate): boolean =>
    rangesMeet(outputsOf(a.method), outputsOf(b.method)) && mayShareCalls(a.tested, b.tested);
  const second: Pending[] = [];
  const strict = new Set<RankedCandidate>();
  const first = candidates.map((pending): Pending => {
    const { candidate } = pending;
    const checks = lenientChecks(pending.checks);
    if (!checks) return pending;
    strict.add(candidate);
    if (converted.some((tested) => mayShareCalls(candidate.tested, tested))) return pending;
    const others = candidates
      .map((each) => each.candidate)
      .filter((each) => each !== candidate && meet(candidate, each));
    if (others.length === 0) {
      strict.delete(candidate);
      return { candidate, checks };
    }
    const takesAll = ({ method, tested }: RankedCandidate): boolean =>
      !method.next &&
      !method.outputs &&
      !candidate.method.outputs &&
      zip(candidate.tested, tested).every(([own, other]) => isSubset(kindsOf(own), other));
    if (!others.some(takesAll)) second.push({ candidate, checks });
    return pending;
  });
  return {
    strict,
    first,
    second: second.map(({ candidate, checks }, index) => ({
      candidate: { ...candidate },
      checks,
      rivals: second
        .slice(index + 1)
        .filter(
          (other) =>
            meet(candidate, other.candidate) && !candidate.winsOver.includes(other.candidate),
        ),
    })),
  };
}

function kindsOf({ shapes }: ValueSet): ValueSet {
  return { shapes: shapes.map(({ kind }) => ({ kind })) };
}
