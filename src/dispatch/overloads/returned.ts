import { once } from "../../util/memo.js";
import { areVariants, type Method, ONE_OUTPUT, type OutputRange } from "../model/generic.js";
import { instancesFor } from "../model/instances.js";
import type { Signature, TypeParameter } from "../model/signature.js";
import type { PossibleMethods } from "../ranking/possible-methods.js";
import type { TypeText } from "../source/type-text.js";
import type { CallForm } from "./call-form.js";
import { CAPS } from "./caps.js";
import { type Interceptor, interceptorsOf } from "./shared-values.js";

/** One part of what an overload returns. */
export interface Returned {
  /** The method or `@generic` whose result it is. */
  readonly source: Signature;
  /** Whether the overload declares that signature's type parameters. */
  readonly isInScope: boolean;
  /** Set where it is returned only if this type parameter admits the empty array. */
  readonly ifArray?: TypeParameter | undefined;
  /** Set for a wrapper that makes its result from the next method's. */
  readonly wraps?: Wrapped;
}

export interface Wrapped {
  /** What the next method may return. */
  readonly behind: readonly Returned[];
  /** Whether all of that is known to be what the wrapper's `next` is declared to return. */
  readonly isExpected: boolean;
  /** What the arguments add to the type parameters of the wrapper's result, by name. */
  readonly supplied: ReadonlyMap<string, TypeText>;
}

/** What one of a `@generic`'s own signatures returns. */
export function promisedFor(signature: Signature, possible: PossibleMethods): Returned[] {
  const interceptors = interceptorsOf(signature, "compiled", ONE_OUTPUT, possible);
  return [{ source: signature, isInScope: true }, ...interceptors.map(returnedBy)];
}

export function returnedFor(
  form: CallForm,
  counts: OutputRange,
  possible: PossibleMethods,
  passed: readonly Method[] = [],
): Returned[] {
  const [wider, other] = form.inScope;
  const interceptors = once(() => interceptorsOf(wider as Signature, "whole", counts, possible));
  return possible.of(form, counts, passed).flatMap((found): Returned[] => {
    // Whichever variant takes the call, the function is given arguments of this form's types.
    const method =
      form.verbatim && form.method && areVariants(found, form.method) ? form.method : found;
    if (method.next?.carries && !method.outputs && passed.length < CAPS.wrappers) {
      const behind = returnedFor(form, counts, possible, [...passed, method]);
      return [{ source: method, isInScope: false, wraps: wrapped(behind, method, form) }];
    }
    const isOwn = form.inScope.includes(method) && !method.next?.setsResult;
    if (isOwn || !wider || other || wider !== form.method)
      return [{ source: method, isInScope: isOwn }];
    if (!returnsAsItWould(method, form.method)) return [{ source: method, isInScope: false }];
    const own = interceptors().filter((each) => each.method === method);
    return [{ source: wider, isInScope: true }, ...own.map(returnedBy)];
  });
}

function returnedBy({ method, ifArray }: Interceptor): Returned {
  return { source: method, isInScope: false, ifArray };
}

function wrapped(behind: readonly Returned[], { next }: Method, { parameters }: CallForm): Wrapped {
  const expected = next?.expected?.compiled;
  const args = parameters.head.map(({ types }) => types.map(({ compiled }) => compiled));
  return {
    behind,
    isExpected: behind.every(
      ({ source: { result }, isInScope, wraps }) =>
        expected &&
        !wraps &&
        (isInScope ? result.compiled : result.erased).isAssignableTo(expected),
    ),
    supplied: next?.carries?.suppliedBy(parameters.rest ? undefined : args) ?? new Map(),
  };
}

/** Whether a method returns what a wider one with type parameters would, for the calls of both. */
function returnsAsItWould(method: Method, wider: Method): boolean {
  if (wider.next?.setsResult || wider.result.predicate) return false;
  if (!method.outputs !== !wider.outputs) return false;
  const [own, wanted] = [method.result.whole, wider.result.whole];
  if (own.isAssignableTo(wanted)) return true;
  // For `<T>(x: T): T`, a method may not turn any iterable into an array: the caller's may be a
  // set.
  const narrowest = wider.instantiate([wanted], [own])?.of(wanted);
  return instancesFor(wider, method).every((instance) => {
    // A method for `unknown[]` may return anything, where the wider one keeps to the caller's
    // elements.
    if (!instance || !narrowest || instance.isLooseIn(wanted)) return false;
    return own.isAssignableTo(instance.of(wanted)) && instance.of(wanted).isAssignableTo(narrowest);
  });
}
