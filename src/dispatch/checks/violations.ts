import type { Conversion, Method } from "../model/generic.js";
import type { Signature } from "../model/signature.js";

/** A method that takes or returns more than its `@generic` declares. */
export interface Outside {
  readonly kind: "outside-generic";
  readonly method: Method;
  /** The signatures of the `@generic` that it was compared with. */
  readonly signatures: readonly Signature[];
  /** `type-arguments` is for a result of the right outer form, as `number[]` is for `string[]`. */
  readonly part: "parameters" | "result" | "type-arguments";
  /** The arguments of a call that only the method takes, where a value can show the difference. */
  readonly example?: string;
  /** For a fault of the result, what the `@generic` returns for those arguments. */
  readonly promised?: readonly string[];
  /** Set where the fault shows only in a call of these types, which reaches it by conversions. */
  readonly converted?: {
    readonly types: readonly string[];
    readonly conversions: readonly Conversion[];
  };
}

export interface NextMismatch {
  readonly kind: "next-type";
  readonly method: Method;
  /** The methods that its `next` can run, and that return something else. */
  readonly behind: readonly Method[];
}
