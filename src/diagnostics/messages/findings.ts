import type { Finding } from "../../dispatch/checks/findings.js";
import { findContentions, isTieOfConversions } from "../../dispatch/contentions.js";
import { describeMethod } from "../../dispatch/model/display.js";
import type { Method } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import { type Diagnostic, error, warning } from "../diagnostic.js";
import { describeBreach } from "./contracts.js";
import { at } from "./phrases.js";
import { ambiguous, contention } from "./ties.js";

const USE_A_GUARD =
  "Give the type a run-time test: an exported `(x: Base) => x is T` function tagged @guard.";

export function describeFindings(plans: readonly Plan[]): Diagnostic[] {
  const ofOneGeneric = plans.flatMap(({ generic, findings }) =>
    findings
      .filter((each): boolean => !isTieOfConversions(each))
      .map((each) => describeFinding(generic.name, each)),
  );
  return [...ofOneGeneric, ...findContentions(plans).map(contention)];
}

function describeFinding(generic: string, finding: Finding): Diagnostic {
  switch (finding.kind) {
    case "ambiguous":
      return ambiguous(generic, finding);
    case "class-tie":
      return warning(
        "ambiguous",
        finding.second.place,
        `${generic}(${finding.types.join(", ")}) matches both ${both(finding)}, so that call throws AmbiguousMethodError.`,
        `Add a method for (${finding.types.join(", ")}), or give one of them a @priority.`,
        [at(finding.first)],
      );
    case "duplicate":
      return error(
        "duplicate",
        finding.second.place,
        `${both(finding)} are the same method of ${generic}.`,
        "Remove one, or give one a @priority.",
        [at(finding.first)],
      );
    case "indistinguishable":
      return error(
        "indistinguishable",
        finding.second.place,
        `${both(finding)} differ only in what is gone at run time, so ${generic} cannot tell them apart.`,
        USE_A_GUARD,
        [at(finding.first)],
      );
    case "erased":
      return warning(
        "erased",
        finding.method.place,
        `${finding.type} cannot be tested in full at run time, so ${describeMethod(finding.method)} also takes calls meant for ${describeMethod(finding.wider)}.`,
        `${USE_A_GUARD} Or widen the parameter to what can be tested.`,
        [at(finding.wider)],
      );
    case "unreachable":
      return warning(
        "unreachable",
        finding.method.place,
        `${describeMethod(finding.method)} can never run: ${finding.takenBy.length > 0 ? `other methods of ${generic} take all its calls` : "no value has its parameter types"}.`,
        "Remove it, or change its parameter types or its @priority.",
        finding.takenBy.slice(0, 5).map(at),
      );
    default:
      return describeBreach(generic, finding);
  }
}

function both({ first, second }: { first: Method; second: Method }): string {
  return `${describeMethod(first)} and ${describeMethod(second)}`;
}
