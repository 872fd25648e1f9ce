import { atLength, tupleOf } from "../../sets/sequence.js";
import { type CallForm, takesOnlyPrimitives } from "../call-form.js";
import { CAPS } from "../caps.js";
import { type Box, common, holds, meet, sizeOf, spanning } from "./boxes.js";
import type { Coverage } from "./coverage.js";

/**
 * A "lookup": an overload that computes its result with a distributive conditional type, and so is
 * exact for any unions of arguments.
 */
interface Lookup {
  /** The first of these that takes a combination of members gives its result. May be empty. */
  readonly cases: readonly CallForm[];
  /** The calls that have a method, where the form's own parameters take others too. */
  readonly covered: readonly CallForm[] | undefined;
}

export interface UnionForm extends CallForm {
  readonly lookup?: Lookup;
}

/** A form, with what it takes of the calls of one arity. */
export interface Placed {
  readonly form: CallForm;
  readonly box: Box;
}

/**
 * The lookups for the `vague` boxes, in which a plain overload's result would be too wide. Their
 * cases are the `earlier` forms. A lookup that is too large for the compiler is split, and the
 * parts that pass `isWorthwhile` are kept.
 */
export function lookupsFor(
  vague: readonly Box[],
  earlier: readonly Placed[],
  coverage: Coverage,
  isWorthwhile: (box: Box) => boolean,
): UnionForm[] {
  const { isComplete, whole, boxes } = coverage;
  const isOne = !isComplete || vague.length > CAPS.lookups;
  const targets = isOne ? [whole] : vague;
  const lookup = (box: Box, cases: readonly Placed[]): UnionForm => ({
    ...coverage.formOf(box),
    lookup: {
      cases: cases.map((each) => caseOf(each, coverage)),
      covered: boxes.some((other) => holds(other, box)) ? undefined : coverage.covered(),
    },
  });
  const all = casesFor(isComplete ? vague : targets, earlier);
  return targets.flatMap((target) => {
    // With the same cases, all the lookups share one conditional type.
    if (isAffordable(target, all)) return lookup(target, all);
    const parts = partsOf(target, all).filter(isWorthwhile);
    return [
      ...parts.map((part) => lookup(part, casesFor([part], all))),
      // No other overload accepts these calls, so this one must. It returns any method's result.
      ...(isComplete ? [] : [lookup(target, [])]),
    ];
  });
}

function casesFor(boxes: readonly Box[], forms: readonly Placed[]): Placed[] {
  return forms.filter(({ box }) => boxes.some((other) => meet(box, other)));
}

function isAffordable(box: Box, cases: readonly Placed[]): boolean {
  const combinations = sizeOf(box);
  return combinations <= CAPS.lookupCombinations && combinations * cases.length <= CAPS.lookupSteps;
}

/**
 * Greedily packs cases into boxes small enough for the compiler. Primitives, the commonest, go
 * first.
 */
function partsOf(target: Box, all: readonly Placed[]): Box[] {
  const fits = (box: Box): boolean =>
    sizeOf(box) <= CAPS.lookupCombinations && isAffordable(box, casesFor([box], all));
  const cases = casesFor([target], all).sort((a, b) => takesObjects(a) - takesObjects(b));
  const parts: Box[] = [];
  for (const each of cases) {
    const box = common(each.box, target);
    if (parts.some((part) => holds(part, box))) continue;
    const last = parts.at(-1);
    const grown = last && spanning(last, box);
    if (grown && fits(grown)) parts[parts.length - 1] = grown;
    else if (parts.length === CAPS.lookups) break;
    else if (fits(box)) parts.push(box);
  }
  return parts;
}

function takesObjects({ form }: Placed): number {
  return Number(!takesOnlyPrimitives(form));
}

/** A form at one length and with no type parameters, as a conditional type can test for it. */
function caseOf({ form, box }: Placed, coverage: Coverage): CallForm {
  const { head, required, rest } = form.parameters;
  // Returning the same object lets its results be memoized.
  if (form.inScope.length === 0 && !rest && required === head.length) return form;
  const parameters =
    form.inScope.length > 0
      ? coverage.formOf(box).parameters
      : tupleOf(atLength(form.parameters, box.length));
  return { parameters, method: form.method, inScope: [] };
}
