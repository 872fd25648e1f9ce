import { sharedLengths } from "../model/instances.js";
import type { Signature } from "../model/signature.js";
import { entries, maxLength, minLength } from "../sets/sequence.js";
import { type CallForm, isGenericParameter, takesAllAt, verbatimForm } from "./call-form.js";

/**
 * Orders forms so that none hides a `@generic` whose result has a type parameter: `neg(x)` on a `T`
 * must give a `T`. A form that would hide it is dropped, or moved behind a copy of the `@generic`
 * if it takes further calls.
 */
export function aroundContract<Form extends CallForm>(
  forms: readonly Form[],
  unions: readonly Form[],
  declared: readonly Signature[],
): (Form | CallForm)[] {
  const generic = declared.filter(({ result }) => result.isGeneric);
  const hides = (form: CallForm): boolean =>
    generic.some((signature) =>
      lengthsOf(form, signature).some((length) =>
        takesAllAt(form, verbatimForm(signature), length),
      ),
    );
  const overlaps = (form: CallForm): boolean =>
    generic.some((signature) => lengthsOf(form, signature).length > 0);
  const behind = [...forms.filter(hides), ...unions.filter(overlaps)].filter(
    (form) => !generic.some((signature) => isTakenBy(signature, form)),
  );
  return [
    ...forms.filter((form) => !hides(form)),
    ...unions.filter((form) => !overlaps(form)),
    ...(behind.length > 0 ? declared.map(verbatimForm) : []),
    ...behind,
  ];
}

/** A call with no argument has no type to keep. */
function lengthsOf(form: CallForm, signature: Signature): number[] {
  return sharedLengths(form.parameters, signature.parameters).filter((length) => length > 0);
}

/**
 * Whether a signature takes all of a form's calls. A type parameter that two arguments share rules
 * that out, since the compiler infers no union for it.
 */
function isTakenBy(signature: Signature, form: CallForm): boolean {
  const takesEveryLength =
    minLength(signature.parameters) <= minLength(form.parameters) &&
    maxLength(form.parameters) <= maxLength(signature.parameters);
  const { rest } = signature.parameters;
  const open = [...entries(signature.parameters), ...(rest ? [rest] : [])].filter(
    isGenericParameter,
  );
  return (
    takesEveryLength &&
    open.length <= 1 &&
    lengthsOf(form, signature).every((length) => takesAllAt(verbatimForm(signature), form, length))
  );
}
