import type { Generic, Method } from "../model/generic.js";
import type { Arity } from "../ranking/candidates.js";
import { resultsDiffer } from "../ranking/possible-methods.js";
import { allowsLength } from "../sets/sequence.js";
import { type CallForm, takesAllAt, verbatimForm } from "./call-form.js";
import type { UnionForm } from "./lookups.js";
import { type Exact, unionForms } from "./union-forms.js";

/**
 * The methods' forms, each wide one led by those for unions of the narrower methods within it.
 * Otherwise `number | string` would be typed by a method for `unknown`, which it never reaches.
 */
export function withInnerUnions(
  generic: Generic,
  arities: readonly Arity[],
  exact: Exact,
): UnionForm[] {
  const { forms, reach } = exact;
  const isWide = (form: CallForm): boolean =>
    form.inScope.length === 0 && reach(form).length > 2 && resultsDiffer(reach(form));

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
    if (isWide(form)) listed.push(...own.flatMap((arity) => innerUnions(form, arity)));
    listed.push(form);
    withForms.add(form.method);
  }
  return listed;
}
