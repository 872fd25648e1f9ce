import { zip } from "../../util/lists.js";
import { PairMap } from "../../util/memo.js";
import { describeSet } from "../sets/describe.js";
import { areEqual, isSubset } from "../sets/difference.js";
import { intersectRelated } from "../sets/intersection.js";
import { outerFormsMeet } from "../sets/outer-form.js";
import { atAnyDepth } from "../sets/reach.js";
import { allowsLength, atLength, entries, itemsOf, range } from "../sets/sequence.js";
import {
  alone,
  declared,
  EVERYTHING,
  hasKind,
  isAnyObject,
  isObjectKind,
  known,
  type Shape,
  tagsOf,
  type ValueSet,
} from "../sets/value-set.js";
import type { ArgumentType } from "./argument-type.js";

/*
 * A set of values may say less than its type: type arguments, signatures and brands are gone at run
 * time. This file alone works out what follows from that.
 */

const hasErasedPart = atAnyDepth(({ isErased }) => isErased);

/** Whether a type says more than its set of values does, so that only the compiler can vouch for it. */
export function isErased({ values }: ArgumentType): boolean {
  return hasErasedPart(values);
}

/** Whether `instanceof` passes more than this shape's type, as it does for `Box<number>`. */
export function hasErasedArguments(shape: Shape): boolean {
  return shape.class !== undefined && shape.isErased === true;
}

/** Whether a type is a primitive that the compiler takes for an object too, as it does a brand. */
export function isBrandedPrimitive({ values: { shapes } }: ArgumentType): boolean {
  return shapes.length === 1 && shapes.every((each) => !isObjectKind(each.kind) && isBranded(each));
}

/** Whether a shape is narrowed by a guard or by something that no test can see. */
function isBranded({ guards, isErased }: Shape): boolean {
  return guards !== undefined || isErased === true;
}

/** Whether each set has a member that only the compiler can tell from one of the other's. */
export function haveLookalikeMembers(a: ValueSet, b: ValueSet): boolean {
  const erasedIn = ({ shapes }: ValueSet): ValueSet[] => shapes.map(alone).filter(hasErasedPart);
  return erasedIn(a).some((left) =>
    erasedIn(b).some(
      (right) =>
        areEqual(left, right) &&
        findMistakenType(a, right) !== undefined &&
        findMistakenType(b, left) !== undefined,
    ),
  );
}

/** For two sets with the same values, whether their types say different things beyond those. */
export function differWhereErased(a: ValueSet, b: ValueSet): boolean {
  const erasedShapes = ({ shapes }: ValueSet): ValueSet => ({
    shapes: shapes.filter(({ isErased }) => isErased),
  });
  return (
    !areEqual(erasedShapes(a), erasedShapes(b)) ||
    (findMistakenType(a, b) ?? findMistakenType(b, a)) !== undefined
  );
}

/**
 * Names a member of `own` whose run-time test wrongly passes a value of `other`, as that of
 * `Box<number>` passes a `Box<string>`.
 */
export function findMistakenType(own: ValueSet, other: ValueSet): string | undefined {
  if (!hasErasedPart(own)) return undefined;
  const seen = new PairMap<Shape, true>();
  const mistaken = (set: ValueSet, rivals: ValueSet, isPart: boolean): Shape | undefined => {
    if (set === rivals || !hasErasedPart(set)) return undefined;
    const strangers = rivals.shapes.filter((rival) => !isVouchedFor(rival, set));
    return set.shapes.find((shape) =>
      strangers.some((rival) => {
        if (shape.isGuardedInFull || !outerFormsMeet(shape, rival) || seen.get(shape, rival))
          return false;
        // A nested tree node (see `Shape.isNode`) is tested by its tag alone.
        if (isPart && shape.isNode && isAnyObject(rival)) return false;
        seen.set(shape, rival, true);
        if (intersectRelated(alone(shape), alone(rival)).shapes.length === 0) return false;
        if (rival.source && shape.source?.hasArgumentsFixedBy(rival.source)) return false;
        // If the rival has the same tag property, the tag is trusted for the properties that only
        // this node declares.
        const isKin =
          shape.isNode &&
          !rival.isNode &&
          tagsOf(shape).some(({ key }) => declared(rival, key.text));
        const keys = [...(shape.properties?.keys() ?? [])].filter(
          (key) => !isKin || declared(rival, key),
        );
        if (shape.isErased && !isKin) return true;
        return partsOf(shape, rival, keys).some(([a, b]) => mistaken(a, b, true));
      }),
    );
  };
  const shape = mistaken(own, other, false);
  return shape && (shape.source?.display() ?? describeSet(alone(shape)));
}

/** Whether all of a shape's values are known to have the type that a set was read from. */
function isVouchedFor(shape: Shape, { shapes }: ValueSet): boolean {
  return shapes.some(
    (wider) =>
      wider === shape ||
      (outerFormsMeet(shape, wider) &&
        (hasErasedPart(alone(wider))
          ? !!wider.source && !!shape.source?.isAssignableTo(wider.source)
          : isSubset(alone(shape), alone(wider)))),
  );
}

/** Each part of a shape, beside what a rival says of the same part. */
function partsOf(shape: Shape, rival: Shape, keys: readonly string[]): [ValueSet, ValueSet][] {
  const properties = keys.map((key): [ValueSet, ValueSet] => {
    const theirs = known(rival, key);
    return [withoutAgreeingMembers(known(shape, key), theirs), theirs];
  });
  const { items, index } = shape;
  const others = itemsOf(rival);
  const length = Math.max(...[others, itemsOf(shape)].map((each) => entries(each).length));
  const lengths = range(0, length + 1).filter(
    (each) => items && !shape.class && allowsLength(items, each) && allowsLength(others, each),
  );
  return [
    ...properties,
    ...lengths.flatMap((each) => zip(atLength(itemsOf(shape), each), atLength(others, each))),
    ...(index ? [[index, rival.index ?? EVERYTHING] as [ValueSet, ValueSet]] : []),
  ];
}

/**
 * Drops the function types of a property, unless the rival's signature conflicts with them.
 * Otherwise every interface with a method would count as erased.
 */
function withoutAgreeingMembers(own: ValueSet, theirs: ValueSet): ValueSet {
  if (!hasKind(own, "function")) return own;
  const conflicts = ({ source }: Shape): boolean =>
    theirs.shapes.some(
      (other) =>
        other.kind === "function" &&
        source &&
        other.source &&
        !source.isAssignableTo(other.source) &&
        !source.hasTypeParameters() &&
        !other.source.hasTypeParameters(),
    );
  return { shapes: own.shapes.filter((shape) => shape.kind !== "function" || conflicts(shape)) };
}
