import { groupBy, zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { Method } from "../model/generic.js";
import { isConverted } from "../ranking/candidates.js";
import type { Row } from "../ranking/ranking.js";
import { isSubset } from "../sets/difference.js";
import { intersectRelated } from "../sets/intersection.js";
import type { TypeText } from "../source/type-text.js";

/** Comparing every pair is quadratic, and the compiler's inference is no quicker. */
const MAX_PAIRS = 4096;

/**
 * The methods with type parameters, if one overload can declare those of them all: whatever
 * argument reaches such a method must be one that the compiler checked against its parameter.
 */
export function mergeableMethods(rows: readonly Row[]): Method[] | undefined {
  if (rows.some(isConverted)) return undefined;
  const generic = rows.filter(({ method }) => method.typeParameters.length > 0);
  if (generic.length * rows.length > MAX_PAIRS) return undefined;
  const methods = [...new Set(generic.map(({ method }) => method))];
  const namesakes = groupBy(
    methods.flatMap(({ typeParameters }) => typeParameters),
    ({ name }) => name,
  );
  const areDeclaredAlike = [...namesakes.values()].every((some) =>
    some.every(({ text }) => isSameText(text, some[0]?.text ?? [])),
  );
  const keepsItsArguments = (row: Row): boolean =>
    rows.every((other) => zip(row.types, other.types).every(([a, b]) => isSameOrApart(a, b)));
  return areDeclaredAlike && generic.every(keepsItsArguments) ? methods : undefined;
}

function isSameOrApart(a: ArgumentType, b: ArgumentType): boolean {
  if (a.display === b.display && isSubset(a.values, b.values) && isSubset(b.values, a.values))
    return true;
  return intersectRelated(a.admitted(), b.admitted()).shapes.length === 0;
}

function isSameText(a: TypeText, b: TypeText): boolean {
  const keyOf = (part: TypeText[number]): unknown =>
    typeof part !== "string" && part.kind === "type-parameter" ? part.name : part;
  return a.length === b.length && zip(a, b).every(([left, right]) => keyOf(left) === keyOf(right));
}
