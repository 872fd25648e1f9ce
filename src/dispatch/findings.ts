import type { Candidate } from "./candidates.js";
import type { Contract, Method } from "./model.js";

/** A fault in a generic's methods, as data for a diagnostic. */
export type Finding =
  | Tie
  | { readonly kind: "duplicate"; readonly first: Method; readonly second: Method }
  | { readonly kind: "indistinguishable"; readonly first: Method; readonly second: Method }
  | { readonly kind: "erased"; readonly method: Method; readonly wider: Method; type: string }
  | { readonly kind: "unreachable"; readonly method: Method; readonly takenBy: readonly Method[] }
  | Outside
  | Missing;

export interface Tie {
  readonly kind: "ambiguous";
  readonly first: Candidate;
  readonly second: Candidate;
  /** The arguments of a tied call, as expressions. */
  readonly example: readonly string[];
  readonly outputs: number;
  /** The parameters of a method that would take the tied calls. */
  readonly settlement: readonly string[];
}

export interface Outside {
  readonly kind: "outside-generic";
  readonly method: Method;
  readonly contract: Contract;
  readonly part: "parameters" | "result";
  /** The arguments of a call that only the method takes, where a value can show the difference. */
  readonly example?: string;
}

export interface Missing {
  readonly kind: "missing-method";
  readonly contract: Contract;
  /** True where the combinations are of known classes, of which there may be more. */
  readonly isOfKnownClasses: boolean;
  /** Parameter lists, ready to paste. */
  readonly combinations: readonly string[];
  readonly hasMore: boolean;
}
