import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { pastLimit } from "../../diagnostics/messages/sources.js";
import type { Generic } from "../../dispatch/model/generic.js";
import { type Plan, planGeneric } from "../../dispatch/plan.js";
import { BudgetExceeded } from "../../dispatch/sets/budget.js";

/** A plan for each generic, or a diagnostic for one that is too hard to analyse. */
export function planGenerics(generics: readonly Generic[]): {
  plans: Plan[];
  limits: Diagnostic[];
} {
  const limits: Diagnostic[] = [];
  const plans = generics.flatMap((generic) => {
    try {
      return [planGeneric(generic)];
    } catch (fault) {
      if (!(fault instanceof BudgetExceeded)) throw fault;
      limits.push(pastLimit((generic.contract ?? generic.methods[0])?.place, "analysisSteps"));
      return [];
    }
  });
  return { plans, limits };
}
