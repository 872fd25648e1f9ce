import type { Generic, Method } from "../../model/generic.js";
import type { Arity } from "../../ranking/arities.js";
import { countResults, resultsDiffer } from "../../ranking/possible-methods.js";
import { entries } from "../../sets/sequence.js";
import type { CallForm } from "../call-form.js";
import type { Reach } from "../method-forms.js";
import { type Box, common, holds, sizeOf } from "./boxes.js";
import { Coverage } from "./coverage.js";
import { lookupsFor, type Placed, type UnionForm } from "./lookups.js";

export interface EarlierForms {
  /** The forms of the methods, in order. */
  readonly forms: readonly CallForm[];
  /** Each method's form with all its conversions, narrowest first. */
  readonly widest: readonly CallForm[];
  readonly reach: Reach;
  readonly allowsLookups: boolean;
}

/**
 * The forms for arguments that are unions. A plain form returns the union of all its methods'
 * results, so one with three or more gets a lookup (a conditional type) before it. The widest plain
 * form is last, since TypeScript types a callback and explains a wrong call by the last overload.
 */
export function unionForms(
  generic: Generic,
  methods: readonly Method[],
  arity: Arity,
  exact: EarlierForms,
): UnionForm[] {
  if (arity.length === 0) return [];
  const coverage = new Coverage(generic, methods, arity);
  const placed = (forms: readonly CallForm[]): Placed[] =>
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

  const plain = boxes.map((box) => ({
    box,
    form: coverage.formOf(box),
    generic: coverage.genericFormOf(box),
  }));
  const vague = plain.filter(({ form, generic }) => !generic && isVague(form));
  const isWorthwhile = (box: Box): boolean => isNew(box) && isVague(coverage.formOf(box));
  const lookups =
    exact.allowsLookups && !arity.rest
      ? lookupsFor(
          vague.map(({ box }) => box),
          earlier,
          coverage,
          isWorthwhile,
        )
      : [];

  // A lookup rejects an argument whose type is a type parameter, since its result would stay
  // unresolved. Such a call gets the narrowest of these: each method with all that converts to it.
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
  // Such a call also gets a form for the primitives alone, which no class's result then widens.
  const primitives = coverage.primitives();
  const ofPrimitives = vague.flatMap((whole) => {
    const box = common(whole.box, primitives);
    if (sizeOf(box) < 2 || !isNew(box) || isListed(box)) return [];
    const form = coverage.formOf(box);
    return countResults(exact.reach(form)) < countResults(exact.reach(whole.form)) ? form : [];
  });
  return [
    ...early,
    ...plain.flatMap(({ generic }) => generic ?? []),
    ...lookups,
    ...late,
    ...ofPrimitives,
    ...plain.filter(({ box }) => !isListed(box)).map(({ form }) => form),
  ];
}

function hasUnion({ parameters }: CallForm): boolean {
  return entries(parameters).some(
    ({ types }) => types.flatMap((type) => type.members()).length > 1,
  );
}
