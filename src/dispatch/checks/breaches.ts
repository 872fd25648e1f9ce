import type { Contract, Method } from "../model/generic.js";

/** A way in which a generic's methods break what is declared of them. */
export type Breach = Outside | Missing;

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
