import { groupBy, zip } from "../../../util/lists.js";
import type { ArgumentType } from "../../model/argument-type.js";
import type { Method } from "../../model/generic.js";
import type { Parameter } from "../../model/signature.js";
import { isSubset } from "../../sets/difference.js";
import { intersectRelated } from "../../sets/intersection.js";
import type { TypeText } from "../../source/type-text.js";
import { CAPS } from "../caps.js";

interface Taker {
  readonly method: Method;
  readonly parameters: readonly Parameter[];
}

/**
 * Whether one overload for `all` can declare the type parameters of the `generic` ones among them:
 * whatever argument reaches such a method must be one that the compiler checked against its
 * parameter.
 */
export function areMergeable(generic: readonly Taker[], all: readonly Taker[]): boolean {
  if (generic.length * all.length > CAPS.mergedPairs) return false;
  const namesakes = groupBy(
    generic.flatMap(({ method }) => method.typeParameters),
    ({ name }) => name,
  );
  const areDeclaredAlike = [...namesakes.values()].every((some) =>
    some.every(({ undefaulted }) => isSameText(undefaulted, some[0]?.undefaulted ?? [])),
  );
  const keepsItsArguments = ({ parameters }: Taker): boolean =>
    all.every((other) =>
      zip(parameters, other.parameters).every(([a, b]) => isSameOrApart(a.type, b.type)),
    );
  return areDeclaredAlike && generic.every(keepsItsArguments);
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
