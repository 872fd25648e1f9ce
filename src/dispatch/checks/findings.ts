import type { Method } from "../model/generic.js";
import type { Signature } from "../model/signature.js";
import type { WantedParameter } from "../model/wanted-parameter.js";
import type { Tie } from "./ties/tie.js";
import type { NextMismatch, Outside } from "./violations.js";

/** A fault in a generic's methods, as data for a diagnostic. */
export type Finding =
  | Tie
  | { readonly kind: "duplicate"; readonly first: Method; readonly second: Method }
  | { readonly kind: "indistinguishable"; readonly first: Method; readonly second: Method }
  | { readonly kind: "erased"; readonly method: Method; readonly wider: Method; type: string }
  | { readonly kind: "unreachable"; readonly method: Method; readonly takenBy: readonly Method[] }
  | ClassTie
  | Missing
  | Outside
  | NextMismatch;

/** Calls that a `@generic` declares, and that no method takes. */
export interface Missing {
  readonly kind: "missing-method";
  readonly contract: Signature;
  /** True where the combinations are of known classes, of which there may be more. */
  readonly isOfKnownClasses: boolean;
  readonly combinations: readonly (readonly WantedParameter[])[];
  readonly hasMore: boolean;
}

/** A tie that is left to run time, but that a class of the project's would hit. */
export interface ClassTie {
  readonly kind: "class-tie";
  readonly first: Method;
  readonly second: Method;
  /** The types of such a call. */
  readonly parameters: readonly WantedParameter[];
  readonly outputs: number;
}
