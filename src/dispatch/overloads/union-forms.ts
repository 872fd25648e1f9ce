import type { Generic, Method } from "../model/generic.js";
import type { Arity } from "../ranking/candidates.js";
import { resultsDiffer } from "../ranking/possible-methods.js";
import { atLength, entries, tupleOf } from "../sets/sequence.js";
import { type Box, holds, meet, sizeOf } from "./boxes.js";
import type { CallForm } from "./call-form.js";
import { Coverage } from "./coverage.js";
import type { Reach } from "./method-forms.js";

/** A form whose types depend on the unions that a call has, by way of conditional types. */
export interface Lookup {
  /** The first of these that takes a combination of members gives its result. May be empty. */
  readonly cases: readonly CallForm[];
  /** The calls that have a method, where the form's own parameters take others too. */
  readonly covered: readonly CallForm[] | undefined;
}

export interface UnionForm extends CallForm {
  readonly lookup?: Lookup;
}

/** The compiler goes through the cases for each combination, and gives up on too much work. */
const MAX_CASES = 160;
const MAX_COMBINATIONS = 1024;

/** With more sets of unions than this, one lookup serves them all. */
const MAX_LOOKUPS = 6;

export interface Exact {
  /** The forms of the methods, in order. */
  readonly forms: readonly CallForm[];
  /** Each method's form with all its conversions, narrowest first. */
  readonly widest: readonly CallForm[];
  readonly reach: Reach;
  readonly allowsLookups: boolean;
}

/**
 * The forms for calls on unions. A plain one returns all that its methods do, so where a call may
 * reach only some of three or more, a lookup stands before it. The widest plain form is last: it is
 * what a callback is typed by, and what a wrong call is compared with.
 */
export function unionForms(
  generic: Generic,
  methods: readonly Method[],
  arity: Arity,
  exact: Exact,
): UnionForm[] {
  if (arity.length === 0) return [];
  const coverage = new Coverage(generic, methods, arity);
  const placed = (forms: readonly CallForm[]): { form: CallForm; box: Box }[] =>
    forms.flatMap((form) => {
      const box = coverage.boxOf(form);
      return box && !box.includes(0n) ? [{ form, box }] : [];
    });
  const earlier = placed(exact.forms);
  const isNew = (box: Box): boolean => !earlier.some((each) => holds(each.box, box));
  const boxes = coverage.boxes.filter(isNew);
  const levels = placed(exact.widest).filter(
    ({ form, box }) =>
      isNew(box) && (form.parameters.rest !== undefined) === (arity.rest !== undefined),
  );
  const isVague = (form: CallForm): boolean => {
    if (!hasUnion(form)) return false;
    const reached = exact.reach(form);
    return reached.length > 2 && resultsDiffer(reached);
  };

  const cases = earlier
    .filter(({ box }) => !coverage.isComplete || boxes.some((other) => meet(box, other)))
    .map(({ form, box }) => caseOf(form, () => coverage.formOf(box), arity));
  const canLookUp = exact.allowsLookups && !arity.rest;
  const hasCases =
    canLookUp && cases.length <= MAX_CASES && sizeOf(coverage.whole) <= MAX_COMBINATIONS;
  const plain = boxes.map((box) => ({
    form: coverage.formOf(box),
    generic: coverage.genericFormOf(box),
  }));
  const vague = hasCases ? plain.filter(({ form, generic }) => !generic && isVague(form)) : [];
  const isOneLookup = canLookUp && (!coverage.isComplete || vague.length > MAX_LOOKUPS);
  const lookups: UnionForm[] = isOneLookup
    ? [
        {
          ...coverage.formOf(coverage.whole),
          lookup: { cases: hasCases ? cases : [], covered: coverage.covered() },
        },
      ]
    : vague.map(({ form }) => ({ ...form, lookup: { cases, covered: undefined } }));

  // A lookup turns a type parameter away, since its result would stay unresolved. The levels of a
  // tower then give it the narrowest union that they can.
  const kept = levels.filter(
    ({ form, box }) =>
      form.parameters.rest !== undefined ||
      form.inScope.length > 0 ||
      !boxes.some((other) => holds(box, other)),
  );
  const [early, late] = [false, true].map((isLate) =>
    kept.map(({ form }) => form).filter((form) => (lookups.length > 0 && isVague(form)) === isLate),
  ) as [CallForm[], CallForm[]];
  const isListed = (box: Box): boolean => kept.some((level) => holds(level.box, box));
  return [
    ...early,
    ...plain.flatMap(({ generic }) => generic ?? []),
    ...lookups,
    ...late,
    ...plain.filter((_, at) => !isListed(boxes[at] as Box)).map(({ form }) => form),
  ];
}

/** A form at one length and with no type parameters, as a conditional type can test for it. */
function caseOf(form: CallForm, closed: () => CallForm, { length }: Arity): CallForm {
  const parameters =
    form.inScope.length > 0 ? closed().parameters : tupleOf(atLength(form.parameters, length));
  return { parameters, method: form.method, inScope: [] };
}

function hasUnion({ parameters }: CallForm): boolean {
  return entries(parameters).some(
    ({ types }) => types.flatMap((type) => type.members()).length > 1,
  );
}
