import type { CompiledType } from "./compiled-type.js";

export interface NextParameter {
  /** Whether it is declared with a `nargout` of its own. */
  readonly takesCount: boolean;
  /** Whether the method returns whatever the next one does, by a type parameter. */
  readonly passesResultOn: boolean;
  /** Set where the method returns something made from that result, such as a promise of it. */
  readonly carries: CarriedResult | undefined;
  /** Whether the method's result has a type parameter that no caller's argument decides. */
  readonly setsResult: boolean;
  /** What it is declared to return, unless that is `void`. */
  readonly expected: { readonly compiled: CompiledType; readonly display: string } | undefined;
}

export interface CarriedResult {
  /** The type parameter that stands for the next method's result. */
  readonly name: string;
  /** Whether it stands for that result once awaited. */
  readonly isAwaited: boolean;
  /** Whether the method returns just a promise of it. */
  readonly onlyAwaits: boolean;
}
