import { describeMethod } from "../../dispatch/model/display.js";
import type { Method } from "../../dispatch/model/generic.js";

const RUN = "Run `npx dispatchgen`";

export function noMethodMatches(call: string, closest: readonly Method[]): string {
  const list = closest.map((method) => `\n  ${describeMethod(method)}`).join("");
  return `No method matches ${call}.${list && ` The closest signatures are:${list}`}`;
}

export function notGenerated(generic: string): string {
  return `The generic ${generic} is tagged, but not generated yet. ${RUN}.`;
}

export const MODULE_NOT_GENERATED = `This module is not generated yet. ${RUN}.`;

export const CALL_NOT_GENERATED = `A method matches this call, but the generated module is out of date. ${RUN}.`;

/** Why a generic cannot be renamed. `where` is a formatted place. */
export const RENAME_REFUSALS = {
  foreign: (generic: string, owner: string): string =>
    `${generic} is a generic of the package ${owner}, and can only be renamed there.`,
  untagged: (generic: string): string => `No tag names ${generic} any more. ${RUN}.`,
  faultyTag: (where: string): string =>
    `The tag at ${where} has an error, and would be left behind. Mend it first.`,
  sharedTag: (generic: string, where: string): string =>
    `The tag at ${where} names several generics at once. Give ${generic} a tag of its own first.`,
};
