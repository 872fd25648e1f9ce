import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { pastLimit } from "../../diagnostics/messages/sources.js";
import type { Generic } from "../../dispatch/model/generic.js";
import { type Plan, planGeneric } from "../../dispatch/plan.js";
import { BudgetExceeded } from "../../dispatch/sets/budget.js";

/**
 * A plan for each generic, handed to `onPlan` at once, or a diagnostic if it is too hard to
 * analyse.
 */
export function planGenerics(
  generics: readonly Generic[],
  trustsTypes: boolean,
  onPlan: (plan: Plan) => void,
): {
  plans: Plan[];
  limits: Diagnostic[];
} {
  const limits: Diagnostic[] = [];
  const plans = generics.flatMap((generic) => {
    try {
      const plan = planGeneric(generic, trustsTypes);
      onPlan(plan);
      return [plan];
    } catch (fault) {
      if (!(fault instanceof BudgetExceeded)) throw fault;
      limits.push(pastLimit((generic.contract ?? generic.methods[0])?.place, "analysisSteps"));
      return [];
    }
  });
  return { plans, limits };
}
