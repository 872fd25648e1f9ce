import type { Tie } from "../../dispatch/checks/tie.js";
import { describeMethod } from "../../dispatch/model/display.js";
import type { Candidate } from "../../dispatch/ranking/candidates.js";
import { type Diagnostic, error, type Related } from "../diagnostic.js";
import { at, declaring } from "./phrases.js";

export function ambiguous(generic: string, tie: Tie): Diagnostic {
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
