import { zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import { describeOutputs } from "../model/display.js";
import { type Method, outputsOf } from "../model/generic.js";
import { callsOf } from "../model/signature.js";
import { isConverted } from "../ranking/candidates.js";
import type { Row } from "../ranking/ranking.js";
import { isSubset } from "../sets/difference.js";
import { atLength, fixedExtent, maxLength } from "../sets/sequence.js";
import { setOf, type Shape, type ValueSet } from "../sets/value-set.js";
import type { Finding } from "./findings.js";

/** Methods that accept the same calls: written twice, or different only to the compiler. */
export function twinFinding(row: Row, rival: Row): Finding | undefined {
  const [first, second] = [row.method, rival.method];
  if (isConverted(row) || isConverted(rival)) return undefined;
  if (describeOutputs(outputsOf(first)) !== describeOutputs(outputsOf(second))) return undefined;
  if (!zip(row.calls, rival.calls).every(([a, b]) => areEqual(a, b))) return undefined;
  if (!areEqual(callsOf(first), callsOf(second))) return undefined;

  // The longest call shows every parameter; the one at hand may leave some out.
  const [head, tail] = fixedExtent([first.parameters, second.parameters]);
  const length = Math.min(
    maxLength(first.parameters),
    maxLength(second.parameters),
    head + tail + 1,
  );
  const pairs = zip(atLength(first.parameters, length), atLength(second.parameters, length));
  const isGeneric = first.typeParameters.length + second.typeParameters.length > 0;
  const isSame = pairs.every(([{ type: a }, { type: b }]) =>
    isGeneric ? erasedText(a, first) === erasedText(b, second) : isSameType(a, b),
  );

  return { kind: isSame ? "duplicate" : "indistinguishable", first, second };
}

function areEqual(a: ValueSet, b: ValueSet): boolean {
  return isSubset(a, b) && isSubset(b, a);
}

/** For two types with the same values, whether the compiler sees no more in either. */
function isSameType(a: ArgumentType, b: ArgumentType): boolean {
  const [left, right] = [erasedPart(a.values), erasedPart(b.values)];
  if (!areEqual(left, right)) return false;
  const directions = [a.compiled.isAssignableTo(b.compiled), b.compiled.isAssignableTo(a.compiled)];
  // The compiler does not see `{ x: A | B }` in `{ x: A } | { x: B }`.
  const isDistributed = left.shapes.length === 0 && a.members().length !== b.members().length;
  return isDistributed ? directions.includes(true) : !directions.includes(false);
}

function erasedPart({ shapes }: ValueSet): ValueSet {
  return { shapes: shapes.filter(({ erased }) => erased !== undefined) };
}

/** What is erased from a type, with its method's type parameters named by position. */
function erasedText({ values }: ArgumentType, { typeParameters }: Method): string {
  const byPosition = (word: string): string => {
    const position = typeParameters.findIndex(({ name }) => name === word);
    return position < 0 ? word : `#${position}`;
  };
  const texts = values.shapes.flatMap(({ erased }) => erased?.replace(/[\w$]+/g, byPosition) ?? []);
  return [...new Set(texts)].sort().join();
}

/** Whether each set has a member that only the compiler can tell from one of the other's. */
export function hideDifference(a: ValueSet, b: ValueSet): boolean {
  const lacks = (set: ValueSet, shape: Shape): boolean =>
    !set.shapes.some(({ erased }) => erased === shape.erased);
  return a.shapes.some((left) =>
    b.shapes.some(
      (right) =>
        left.erased !== undefined &&
        right.erased !== undefined &&
        lacks(b, left) &&
        lacks(a, right) &&
        areEqual(setOf(left), setOf(right)),
    ),
  );
}
