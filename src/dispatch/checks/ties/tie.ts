import { uniqueBy, zip } from "../../../util/lists.js";
import { idOf } from "../../../util/memo.js";
import type { Conversion } from "../../model/generic.js";
import { typeParametersIn } from "../../model/signature.js";
import type { WantedParameter } from "../../model/wanted-parameter.js";
import type { Arity } from "../../ranking/arities.js";
import { type Candidate, isConverted } from "../../ranking/candidates.js";
import { describeSet } from "../../sets/describe.js";
import { isSubset } from "../../sets/difference.js";
import { intersect, shareValues } from "../../sets/intersection.js";
import { maxLength } from "../../sets/sequence.js";

/** Two candidates that both match some call, where neither beats the other. */
export interface Tie {
  readonly kind: "ambiguous";
  readonly first: Candidate;
  readonly second: Candidate;
  /** The arguments of a tied call, as expressions. */
  readonly example: readonly string[];
  readonly outputs: number;
  /** The parameters of a method that would take the tied calls. */
  readonly settlement: readonly WantedParameter[];
  /**
   * Whether the two share only calls in which some argument, or the rest parameter, is an empty
   * array.
   */
  readonly isOfEmptyArray: boolean;
}

export function tieBetween(
  first: Candidate,
  second: Candidate,
  arity: Arity,
  example: readonly string[],
  outputs: number,
): Tie {
  const isOfEmptyArray = shareOnlyEmptyArray(first, second);
  const settlement = sharedParameters(first, second, arity);
  return { kind: "ambiguous", first, second, example, outputs, settlement, isOfEmptyArray };
}

function shareOnlyEmptyArray(first: Candidate, second: Candidate): boolean {
  const [a, b] = [first, second].map(({ method }) => method.parameters.rest?.type.values);
  if (a && b && !shareValues(a, b) && !isConverted(first)) return true;
  return zip(first.types, second.types).some(([left, right]) =>
    intersect(left.values, right.values).shapes.every(
      ({ items }) => items && maxLength(items) === 0,
    ),
  );
}

function sharedParameters(first: Candidate, second: Candidate, { rest }: Arity): WantedParameter[] {
  const { head } = first.method.parameters;
  return zip(first.types, second.types).map(([a, b], position) => {
    const isRest = position === rest?.named;
    const both = intersect(a.values, b.values);
    const narrower = [a, b].find(({ values }) => isSubset(values, both));
    const isGeneric = (text: string): boolean =>
      [first, second].some(({ method }) => typeParametersIn(text, method).length > 0);
    const name = isRest ? "rest" : (head[position]?.name ?? `arg${position + 1}`);
    return narrower && !isGeneric(narrower.display)
      ? { name, types: [narrower], isRest }
      : { name, types: [a, b], text: describeSet(both), isRest };
  });
}

/**
 * The conversions that two tied candidates differ by: a list for each argument that both convert,
 * and one for all the others. Empty if no `@priority` on a conversion could break the tie.
 */
export function contestedBy(first: Candidate, second: Candidate): Conversion[][] {
  const used = ({ conversions }: Candidate): string =>
    conversions
      .flatMap((each) => (each ? idOf(each) : []))
      .sort()
      .join();
  if (first.method !== second.method && used(first) === used(second)) return [];
  const differing = zip(first.conversions, second.conversions).filter(([a, b]) => a !== b);
  const lists = [
    ...differing.filter(([a, b]) => a && b),
    differing.filter(([a, b]) => !a || !b).flat(),
  ].map((list) => [...new Set(list.filter((each) => each !== undefined))]);
  return uniqueBy(
    lists.filter(({ length }) => length > 0),
    (list) => list.map(idOf).sort().join(),
  );
}
