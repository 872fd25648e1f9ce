import type { Plan } from "../../dispatch/plan.js";
import type { Conditions } from "../conditions/conditions.js";
import type { Scope } from "../text/scope.js";

/** What the dispatchers of one generic share. The functions are declared when first asked for. */
export interface GenericContext {
  readonly plan: Plan;
  readonly scope: Scope;
  readonly conditions: Conditions;
  /** A function that gives the error for arguments that no method takes. */
  readonly failure: () => string;
  /** A function that gives the generic's run-time table. */
  readonly table: () => string;
}
