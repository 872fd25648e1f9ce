import type { Breach, Missing, NextMismatch, Outside } from "../../dispatch/checks/breaches.js";
import { describeMethod, describeParameters } from "../../dispatch/model/display.js";
import { type Diagnostic, error, warning } from "../diagnostic.js";
import { at, declaring } from "./phrases.js";

export function describeBreach(generic: string, breach: Breach): Diagnostic {
  if (breach.kind === "next-type") return nextMismatch(breach);
  return breach.kind === "outside-generic" ? outside(generic, breach) : missing(generic, breach);
}

function outside(generic: string, { method, signatures, part, example }: Outside): Diagnostic {
  const instance = example === undefined ? "" : `, such as \`${generic}(${example})\``;
  const calls = signatures.map((each) => generic + describeParameters(each)).join(" or ");
  const results = signatures.map(({ result }) => result.display).join(" or ");
  const forWhat =
    part === "type-arguments" ? ` for the arguments ${describeParameters(method)}` : "";
  const message =
    part === "parameters"
      ? `${describeMethod(method)} takes calls that ${calls} does not declare${instance}.`
      : `${method.name} returns ${method.result.display}${forWhat}, but ${generic} is declared to return ${results}.`;
  return (part === "type-arguments" ? warning : error)(
    "outside-generic",
    method.place,
    message,
    "Narrow the method, or widen the @generic.",
    signatures.slice(0, 1).map(({ place }) => ({ ...place, message: "the @generic" })),
  );
}

const MAX_RELATED = 5;

function nextMismatch({ method, behind }: NextMismatch): Diagnostic {
  const results = [...new Set(behind.map(({ result }) => result.display))];
  const declared = method.next?.expected?.display ?? "";
  return warning(
    "next-type",
    method.place,
    `${method.name} declares that its next method returns ${declared}, but it can return ${results.join(" or ")}.`,
    "Widen what `next` is declared to return, or make that a type parameter, as in `<R>(next: () => R, ...): R`.",
    behind.slice(0, MAX_RELATED).map(at),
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
