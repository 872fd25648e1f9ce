import type { Candidate } from "../ranking/candidates.js";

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
