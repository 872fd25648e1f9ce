import { areVariants, type Method, type OutputRange } from "../model/generic.js";
import { instancesFor } from "../model/instances.js";
import type { Signature } from "../model/signature.js";
import type { PossibleMethods } from "../ranking/possible-methods.js";
import type { CallForm } from "./call-form.js";

/** One part of what an overload returns. */
export interface Returned {
  /** The method or `@generic` whose result it is. */
  readonly source: Signature;
  /** Whether the overload declares that signature's type parameters. */
  readonly isInScope: boolean;
  /** For a wrapper that makes its result from the next method's, what that may return. */
  readonly behind?: readonly Returned[];
}

/** Each wrapper multiplies the search. One under more than this many returns its widened result. */
const MAX_WRAPPERS = 4;

export function returnedFor(
  form: CallForm,
  counts: OutputRange,
  possible: PossibleMethods,
  passed: readonly Method[] = [],
): Returned[] {
  const [wider, other] = form.inScope;
  return possible.of(form, counts, passed).map((found): Returned => {
    // Whichever variant takes the call, the function is given arguments of this form's types.
    const method =
      form.verbatim && form.method && areVariants(found, form.method) ? form.method : found;
    if (method.next?.carries && !method.outputs && passed.length < MAX_WRAPPERS) {
      const behind = returnedFor(form, counts, possible, [...passed, method]);
      return { source: method, isInScope: false, behind };
    }
    const isOwn = form.inScope.includes(method) && !method.next?.setsResult;
    if (isOwn || !wider || other || wider !== form.method)
      return { source: method, isInScope: isOwn };
    return returnsAsItWould(method, form.method)
      ? { source: wider, isInScope: true }
      : { source: method, isInScope: false };
  });
}

/** Whether a method returns what a wider one with type parameters would, for the calls of both. */
function returnsAsItWould(method: Method, wider: Method): boolean {
  if (wider.next?.setsResult || wider.result.predicate) return false;
  if (!method.outputs !== !wider.outputs) return false;
  const [own, wanted] = [method.result.whole, wider.result.whole];
  if (own.isAssignableTo(wanted)) return true;
  // For `<T>(x: T): T`, a method may not turn any iterable into an array: the caller's may be a set.
  const narrowest = wider.instantiate([wanted], [own])?.of(wanted);
  return instancesFor(wider, method).every((instance) => {
    // A method for `unknown[]` may return anything, where the wider one keeps to the caller's elements.
    if (!instance || !narrowest || instance.isLooseIn(wanted)) return false;
    return own.isAssignableTo(instance.of(wanted)) && instance.of(wanted).isAssignableTo(narrowest);
  });
}
