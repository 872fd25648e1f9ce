import type { Method } from "../model/generic.js";
import { isConverted } from "../ranking/candidates.js";
import type { RankedCandidate } from "../ranking/ranking.js";
import { EVERYTHING, hasKind } from "../sets/value-set.js";
import type { Branches } from "./branches.js";
import type { Predicate } from "./predicates/predicate.js";
import type { Check, Step } from "./steps.js";

/** Whether every number passes a test; `undefined` if that depends on the number. */
function passedByNumbers(test: Predicate): boolean | undefined {
  switch (test.op) {
    case "kind":
      return test.options.includes("number");
    case "class":
    case "subclass":
    case "tag":
      return false;
    case "value":
      // A named value may be a computed member of a numeric enum.
      return test.options.some(({ text, reference }) => reference ?? !Number.isNaN(Number(text)))
        ? undefined
        : false;
    case "arguments":
    case "settled":
      return passedByNumbers(test.test);
    case "all":
    case "any":
      return inTurn(test.tests.map(passedByNumbers), test.op === "all");
    default:
      return undefined;
  }
}

/** The first result that ends a chain of `&&` (whose `neutral` is true) or of `||`. */
function inTurn(results: readonly (boolean | undefined)[], neutral: boolean): boolean | undefined {
  return results.includes(!neutral) ? !neutral : results.includes(undefined) ? undefined : neutral;
}

/** The candidate that calls on numbers come to; `null` if it depends on them, `undefined` if none. */
function follow(steps: readonly Step[]): RankedCandidate | null | undefined {
  for (const step of steps) {
    if (step.step === "run") return step.candidate;
    const coercions =
      step.step === "select"
        ? step.cases.map(
            ({ selector, steps: inside }) => [passedByNumbers(selector), inside] as const,
          )
        : [[inTurn(step.checks.map(passesCheck), true), step.then] as const];
    for (const [passes, inside] of coercions) {
      const candidate = passes === undefined ? null : passes ? follow(inside) : undefined;
      if (candidate !== undefined) return candidate;
    }
  }
  return undefined;
}

function passesCheck(check: Check): boolean | undefined {
  if (check.on === "argument") return passedByNumbers(check.test);
  return check.on === "length" ? true : undefined;
}

/** The method that every call of this many numbers runs, with no conversion or tie check. */
export function methodForNumbers(all: readonly Branches[], length: number): Method | undefined {
  const branches = all.find(({ arity }) =>
    arity.rest ? arity.length <= length : arity.length === length,
  );
  const candidate = branches && follow(branches.steps);
  if (!candidate || isConverted(candidate) || candidate.method.next) return undefined;
  const takesNumbers = candidate.types.every(
    ({ values }) => values !== EVERYTHING && hasKind(values, "number"),
  );
  return takesNumbers && branches.possibleTiesOf(candidate).length === 0
    ? candidate.method
    : undefined;
}
