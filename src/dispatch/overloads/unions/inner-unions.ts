import type { Generic, Method } from "../../model/generic.js";
import type { Arity } from "../../ranking/arities.js";
import { resultsDiffer } from "../../ranking/possible-methods.js";
import { allowsLength } from "../../sets/sequence.js";
import { type CallForm, takesAllAt, takesOnlyPrimitives, verbatimForm } from "../call-form.js";
import { CAPS } from "../caps.js";
import type { Reach } from "../method-forms.js";
import type { UnionForm } from "./lookups.js";
import { type EarlierForms, unionForms } from "./union-forms.js";

/**
 * The methods' forms, with forms for unions of narrow methods inserted before each wide one.
 * Otherwise a `number | string` argument would be typed by a method for `unknown` that it never
 * reaches.
 */
export function withInnerUnions(
  generic: Generic,
  arities: readonly Arity[],
  exact: EarlierForms,
): UnionForm[] {
  const { forms, reach } = exact;
  const wide = affordable(forms, reach, generic.methods.length);
  const listed: UnionForm[] = [];
  const withForms = new Set<Method | undefined>();
  const innerUnions = (form: CallForm, arity: Arity): UnionForm[] => {
    const isInner = (method: Method): boolean =>
      method.typeParameters.length === 0 &&
      allowsLength(method.parameters, arity.length) &&
      withForms.has(method) &&
      takesAllAt(form, verbatimForm(method), arity.length);
    const reached = new Set(reach(form));
    const inner = [...reached].filter(isInner);
    if (inner.length < 2) return [];
    // The wide method takes as they are the values that the narrow ones would have converted.
    const found = unionForms({ ...generic, conversions: [] }, inner, arity, {
      ...exact,
      forms: listed.filter(({ lookup, method }) => !lookup && (!method || reached.has(method))),
      widest: [],
    });
    const isSharper = (each: UnionForm): boolean =>
      each.lookup !== undefined || reach(each).length < reach(form).length;
    return found.filter(isSharper);
  };
  for (const form of forms) {
    const own = arities.filter(
      ({ length, rest }) => !rest && allowsLength(form.parameters, length),
    );
    if (wide.has(form)) listed.push(...own.flatMap((arity) => innerUnions(form, arity)));
    listed.push(form);
    withForms.add(form.method);
  }
  return listed;
}

/** The wide forms that get inner unions: first those around primitives, then the narrowest. */
function affordable(forms: readonly CallForm[], reach: Reach, methods: number): Set<CallForm> {
  const holdsNoPrimitives = (form: CallForm): number =>
    Number(reach(form).filter((method) => takesOnlyPrimitives(verbatimForm(method))).length < 2);
  const wide = forms
    .filter(
      (form) => form.inScope.length === 0 && reach(form).length > 2 && resultsDiffer(reach(form)),
    )
    .map((form) => ({ form, rank: holdsNoPrimitives(form), inner: reach(form).length - 1 }))
    .sort((a, b) => a.rank - b.rank || a.inner - b.inner);
  let left = CAPS.innerMethodsPerMethod * methods;
  return new Set(
    wide
      .filter(({ inner }, at) => (left -= inner) >= 0 || at < CAPS.wideForms)
      .map(({ form }) => form),
  );
}
