import type { Breach, Missing, Outside } from "../../dispatch/checks/breaches.js";
import { describeMethod, describeParameters } from "../../dispatch/model/display.js";
import { type Diagnostic, error, warning } from "../diagnostic.js";
import { declaring } from "./phrases.js";

export function describeBreach(generic: string, breach: Breach): Diagnostic {
  return breach.kind === "outside-generic" ? outside(generic, breach) : missing(generic, breach);
}

function outside(generic: string, { method, contract, part, example }: Outside): Diagnostic {
  const instance = example === undefined ? "" : `, such as \`${generic}(${example})\``;
  const message =
    part === "parameters"
      ? `${describeMethod(method)} takes calls that ${generic}${describeParameters(contract)} does not declare${instance}.`
      : `${method.name} returns ${method.result.display}, but ${generic} is declared to return ${contract.result.display}.`;
  return error(
    "outside-generic",
    method.place,
    message,
    "Narrow the method, or widen the @generic.",
    [{ ...contract.place, message: "the @generic" }],
  );
}

function missing(generic: string, finding: Missing): Diagnostic {
  const { contract, combinations, hasMore, isOfKnownClasses } = finding;
  const stubs = combinations.map(
    (parameters, index) =>
      `/** @method ${generic} */ export function ${generic}${index + 1}${declaring(`(${parameters}): ${contract.result.display}`, [contract])} { throw new Error("to do"); }`,
  );
  const count = `${hasMore ? "more than " : ""}${combinations.length}`;
  const noun = combinations.length === 1 ? "combination" : "combinations";
  return (isOfKnownClasses ? warning : error)(
    "missing-method",
    contract.place,
    `${generic} has no method for ${count} ${noun} of ${isOfKnownClasses ? "known classes" : "its declared types"}.`,
    ["Add a wider method, or these:", ...stubs].join("\n"),
  );
}
