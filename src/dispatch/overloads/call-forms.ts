import { groupBy } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import {
  type Generic,
  isWrapper,
  type Method,
  type OutputRange,
  outputsOf,
} from "../model/generic.js";
import { rangesMeet, serves } from "../model/output-counts.js";
import { callsOf } from "../model/signature.js";
import { aritiesAmong } from "../ranking/arities.js";
import { isConverted } from "../ranking/candidates.js";
import { depthBehind } from "../ranking/depth.js";
import type { PossibleMethods } from "../ranking/possible-methods.js";
import type { RankedCandidate, Ranking } from "../ranking/ranking.js";
import { compareProducts } from "../ranking/specificity.js";
import { isSubset } from "../sets/difference.js";
import { allowsLength, entries, maxLength, minLength } from "../sets/sequence.js";
import { type CallForm, takesAllAt, verbatimForm } from "./call-form.js";
import { aroundContract } from "./contract-forms.js";
import { methodForms, type MethodForms, type Reach } from "./method-forms.js";
import { withInnerUnions } from "./unions/inner-unions.js";
import type { UnionForm } from "./unions/lookups.js";
import { unionForms } from "./unions/union-forms.js";

/** The forms for some output counts. TypeScript takes the first that fits, so narrow ones lead. */
export function callForms(
  generic: Generic,
  rankings: readonly Ranking[],
  counts: OutputRange,
  possible: PossibleMethods,
  allowsLookups: boolean,
): UnionForm[] {
  const direct = rankings
    .flatMap(({ candidates }) => candidates)
    .filter((candidate) => !isConverted(candidate));
  const serving = [...new Set(direct.map(({ method }) => method))].filter((method) =>
    rangesMeet(outputsOf(method), counts),
  );
  const reach: Reach = memoize((form) => possible.behindWrappers(form, counts));
  const outermost: Reach = memoize((form) => possible.of(form, counts, []));
  const lengths = rankings.flatMap(({ arity }) => (arity.rest ? [] : arity.length));
  const depthOf = narrowness(direct);
  const formsOf = (some: readonly Method[]): MethodForms =>
    narrowestFirst(
      some.map((method) => ({
        method,
        ...methodForms(method, generic, lengths, reach, outermost),
      })),
      depthOf,
      reach,
    );

  // A wrapper that spans several methods would hide their overloads, so it goes last.
  const methods = serving.filter((method) => !isWrapper(method));
  const outer = serving.filter(
    (each) => isWrapper(each) && !methods.some((other) => isSubset(callsOf(each), callsOf(other))),
  );
  const { own, converted, widest } = formsOf(serving.filter((each) => !outer.includes(each)));
  const exact = { forms: [...own, ...converted], widest, reach, allowsLookups };
  const arities = aritiesAmong(methods, 0);
  const unions = arities.flatMap((arity) => unionForms(generic, methods, arity, exact));
  const wrapping = formsOf(outer);

  const declared = serves(counts, 1) ? (generic.contract?.signatures ?? []) : [];
  const keepsTypes = declared.some(({ result }) => result.isGeneric);
  const forms = aroundContract(
    keepsTypes ? exact.forms : withInnerUnions(generic, arities, exact),
    [...withoutRepeats(unions, reach), ...wrapping.own, ...wrapping.converted, ...wrapping.widest],
    declared,
  );
  return [...shortestFirst(forms), ...declared.map(verbatimForm)];
}

function narrowestFirst(
  all: readonly (MethodForms & { method: Method })[],
  depthOf: (method: Method) => number,
  reach: Reach,
): MethodForms {
  const hasRest = ({ parameters }: Method): number => (parameters.rest ? 1 : 0);
  const sorted = all.toSorted(
    (a, b) =>
      depthOf(a.method) - depthOf(b.method) ||
      hasRest(a.method) - hasRest(b.method) ||
      breadthOf(a.own[0]) - breadthOf(b.own[0]) ||
      Number(a.method.next !== undefined) - Number(b.method.next !== undefined),
  );
  const fewestMethodsFirst = (forms: CallForm[]): CallForm[] =>
    forms.sort((a, b) => reach(a).length - reach(b).length || breadthOf(a) - breadthOf(b));
  return {
    own: sorted.flatMap(({ own }) => own),
    converted: fewestMethodsFirst(sorted.flatMap(({ converted }) => converted)),
    widest: fewestMethodsFirst(sorted.flatMap(({ widest }) => widest)),
  };
}

/** Leaves out the forms of one length that the first form with a rest parameter serves as well. */
function withoutRepeats(unions: readonly UnionForm[], reach: Reach): UnionForm[] {
  const variadic = unions.find(({ parameters }) => parameters.rest);
  const isRepeated = (form: UnionForm): boolean =>
    variadic !== undefined &&
    !(form.parameters.rest ?? form.lookup) &&
    form.inScope.length === 0 &&
    allowsLength(variadic.parameters, form.parameters.required) &&
    takesAllAt(variadic, form, form.parameters.required) &&
    reach(variadic).length === reach(form).length;
  return unions.filter((form) => !isRepeated(form));
}

/** Orders methods by specificity alone: a wide one with a high priority must not hide narrow ones. */
function narrowness(candidates: readonly RankedCandidate[]): (method: Method) => number {
  const candidatesOf = groupBy(candidates, ({ method }) => method);
  const narrower = (candidate: RankedCandidate): RankedCandidate[] =>
    candidate.neighbours.filter(
      (other) =>
        !isConverted(other) &&
        compareProducts(other.parameters, candidate.parameters) === "narrower",
    );
  return depthBehind<Method>((method) =>
    (candidatesOf.get(method) ?? []).flatMap(narrower).map((candidate) => candidate.method),
  );
}

/** How many sources of conversions a form lists. */
function breadthOf(form: CallForm | undefined): number {
  return form ? entries(form.parameters).reduce((sum, { types }) => sum + types.length - 1, 0) : 0;
}

/**
 * TypeScript explains a wrong call by the last overload that takes so many arguments. So forms move
 * behind those that are too short to share a call with them, which changes no call's overload.
 */
function shortestFirst(forms: readonly UnionForm[]): UnionForm[] {
  const sorted: UnionForm[] = [];
  for (const form of forms) {
    const longest = maxLength(form.parameters);
    const after = sorted.findLastIndex(({ parameters }) => minLength(parameters) <= longest);
    sorted.splice(after + 1, 0, form);
  }
  return sorted;
}
