import type { Method } from "../model/generic.js";
import type { Breach } from "./breaches.js";
import type { Tie } from "./tie.js";

/** A fault in a generic's methods, as data for a diagnostic. */
export type Finding =
  | Tie
  | { readonly kind: "duplicate"; readonly first: Method; readonly second: Method }
  | { readonly kind: "indistinguishable"; readonly first: Method; readonly second: Method }
  | { readonly kind: "erased"; readonly method: Method; readonly wider: Method; type: string }
  | { readonly kind: "unreachable"; readonly method: Method; readonly takenBy: readonly Method[] }
  /** `types` are those of a tied call, with a class of the project's among them. */
  | {
      readonly kind: "class-tie";
      readonly first: Method;
      readonly second: Method;
      readonly types: readonly string[];
    }
  | Breach;
