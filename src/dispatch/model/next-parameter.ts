import type { TypeText } from "../source/type-text.js";
import type { CompiledType } from "./compiled-type.js";

/** The first parameter of a `@next` method: the function that calls the next method. */
export interface NextParameter {
  /** Whether it is declared with a `nargout` of its own. */
  readonly takesCount: boolean;
  /** Whether the method returns whatever the next one does, by a type parameter. */
  readonly passesResultOn: boolean;
  /** Set where the method returns something made from that result, such as a promise of it. */
  readonly carries: CarriedResult | undefined;
  /** Whether the method's result has a type parameter that `next` decides. */
  readonly setsResult: boolean;
  /** What it is declared to return, unless that is `void`. */
  readonly expected: { readonly compiled: CompiledType; readonly display: string } | undefined;
}

/** How a wrapper's result type depends on the result of its `next`. */
export interface CarriedResult {
  /** The type parameter that stands for the next method's result. */
  readonly name: string;
  /** Whether it stands for that result once awaited. */
  readonly isAwaited: boolean;
  /** Whether the method returns just a promise of it. */
  readonly onlyAwaits: boolean;
  /** Whether other types can be written in its place in the result, with no change of meaning. */
  readonly isSubstitutable: boolean;
  /** Its constraint, if it has one. */
  readonly bound: TypeText | undefined;
  /**
   * The type arguments that a call's arguments give to the result's type parameters, by name. Each
   * argument is a union of `args`. If they are missing or do not fit, the constraints.
   */
  readonly suppliedBy: (
    args: readonly (readonly CompiledType[])[] | undefined,
  ) => ReadonlyMap<string, TypeText>;
}
