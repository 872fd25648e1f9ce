import type { Method } from "../model/generic.js";
import type { Signature } from "../model/signature.js";

/** A way in which a generic's methods break what is declared of them. */
export type Breach = Outside | Missing | NextMismatch;

export interface Outside {
  readonly kind: "outside-generic";
  readonly method: Method;
  /** Those of the `@generic` that it was held against. */
  readonly signatures: readonly Signature[];
  /** `type-arguments` is for a result of the right outer form, as `number[]` is for `string[]`. */
  readonly part: "parameters" | "result" | "type-arguments";
  /** The arguments of a call that only the method takes, where a value can show the difference. */
  readonly example?: string;
}

export interface Missing {
  readonly kind: "missing-method";
  readonly contract: Signature;
  /** True where the combinations are of known classes, of which there may be more. */
  readonly isOfKnownClasses: boolean;
  /** Parameter lists, ready to paste. */
  readonly combinations: readonly string[];
  readonly hasMore: boolean;
}

export interface NextMismatch {
  readonly kind: "next-type";
  readonly method: Method;
  /** The methods that its `next` can run, and that return something else. */
  readonly behind: readonly Method[];
}
