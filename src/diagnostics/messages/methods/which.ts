import type { ArgumentType } from "../../../dispatch/model/argument-type.js";
import { describeMethod, describeOutputs } from "../../../dispatch/model/display.js";
import { type Method, outputsOf } from "../../../dispatch/model/generic.js";
import type { MethodRole } from "../../../dispatch/ranking/call-resolution.js";
import type { Candidate } from "../../../dispatch/ranking/candidates.js";
import type { Rule } from "../../../dispatch/ranking/precedence.js";

const ADVANTAGES: Readonly<Record<Rule, string>> = {
  "fewer-conversions": "needs fewer conversions",
  "conversion-priority": "uses conversions of higher priority",
  priority: "has a higher priority",
  specificity: "is more specific",
  "fewer-calls": "is equal here and accepts fewer calls",
  "no-rest": "is equal here and has no rest parameter",
  "output-range": "is equal here and serves fewer output counts",
  "written-order": "takes the arguments in the order that it was written for",
  "nearer-target": "converts to a nearer target",
  "same-function": "is the same function",
};

/** Why a method does or does not take a call with these argument types. */
export function explainRole(
  role: MethodRole,
  method: Method,
  types: readonly ArgumentType[],
): string {
  switch (role.role) {
    case "wins":
      return `wins${through(role.candidate)}${method.next ? ", and may run the next method" : ""}`;
    case "wins-some":
      return `wins${through(role.candidate)} only for arguments that are also (${role.candidate.types.map(({ display }) => display).join(", ")})`;
    case "ties":
      return `ties${through(role.candidate)}, so the call throws AmbiguousMethodError`;
    case "runs-next":
      return `runs if ${describeMethod(role.after.method)} calls its next method`;
    case "loses":
      return `applies, but ${describeMethod(role.to.method)} ${role.rule ? ADVANTAGES[role.rule] : "takes the call"}`;
    case "converts-late":
      return "applies through conversions, which are ranked at run time; ask with narrower types to see the winner";
    case "wrong-length":
      return `does not take ${types.length} argument${types.length === 1 ? "" : "s"}`;
    case "wrong-count":
      return `serves only an output count of ${describeOutputs(outputsOf(method))}`;
    case "wrong-type":
      return `argument ${role.position + 1}: ${types[role.position]?.display} does not match ${role.wanted.display}`;
  }
}

function through({ conversions }: Candidate): string {
  const steps = conversions.flatMap((each, position) =>
    each ? `${each.name} on argument ${position + 1}` : [],
  );
  return steps.length > 0 ? ` through ${steps.join(" and ")}` : "";
}
