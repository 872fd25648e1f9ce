import type { Candidate } from "../dispatch/candidates.js";
import type { Finding, Missing, Outside, Tie } from "../dispatch/findings.js";
import {
  describeMethod,
  describeParameters,
  type Method,
  type Signature,
  typeParametersIn,
} from "../dispatch/model.js";
import { type Diagnostic, error, type Related, warning } from "./diagnostic.js";

const USE_A_GUARD =
  "Give the type a run-time test: an exported `(x: Base) => x is T` function tagged @guard.";

export function describeFinding(generic: string, finding: Finding): Diagnostic {
  switch (finding.kind) {
    case "ambiguous":
      return ambiguous(generic, finding);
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
    case "outside-generic":
      return outside(generic, finding);
    case "missing-method":
      return missing(generic, finding);
  }
}

function both({ first, second }: { first: Method; second: Method }): string {
  return `${describeMethod(first)} and ${describeMethod(second)}`;
}

function at(method: Method): Related {
  return { ...method.place, message: describeMethod(method) };
}

/** A signature to paste, with the type parameters that it borrows from others. */
function declaring(signature: string, sources: readonly Signature[]): string {
  const names = new Set(sources.flatMap((source) => typeParametersIn(signature, source)));
  return names.size > 0 ? `<${[...names].join(", ")}>${signature}` : signature;
}

function ambiguous(generic: string, tie: Tie): Diagnostic {
  const { first, second, example, outputs, settlement } = tie;
  const conversionsOf = (candidate: Candidate): Related[] =>
    [...new Set(candidate.conversions)].flatMap((conversion) =>
      conversion ? [{ ...conversion.place, message: conversion.name }] : [],
    );
  const route = (candidate: Candidate): string => {
    const names = conversionsOf(candidate).map(({ message }) => message);
    return (
      describeMethod(candidate.method) + (names.length > 0 ? ` through ${names.join(" and ")}` : "")
    );
  };
  const call =
    outputs === 1
      ? `${generic}(${example.join(", ")})`
      : `${generic}.outputs(${[outputs, ...example].join(", ")})`;
  const tags = `@method ${generic}${outputs === 1 ? "" : ` @outputs ${outputs}`}`;
  const priority = first.method.priority === 0 ? "" : ` @priority ${first.method.priority}`;
  const conversions = [...conversionsOf(first), ...conversionsOf(second)];
  return error(
    "ambiguous",
    second.method.place,
    `The call \`${call}\` matches both ${route(first)} and ${route(second)}, and neither is more specific.`,
    `Give one ${conversions.length > 0 ? "conversion" : "of them"} a @priority, or add a method for the calls they share:\n` +
      `/** ${tags}${priority} */ export function ${generic}Both${declaring(`(${settlement.join(", ")})`, [first.method, second.method])} {}`,
    [at(first.method), ...conversions],
  );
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
