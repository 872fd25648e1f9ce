import type { Generic, Method } from "../model/generic.js";
import { instancesFor } from "../model/instances.js";
import { Counts } from "../model/output-counts.js";
import { PossibleMethods } from "../ranking/possible-methods.js";
import type { Ranking } from "../ranking/ranking.js";
import type { NextMismatch } from "./violations.js";

/** The `@next` methods whose `next` is declared to return less than the methods behind them do. */
export function findNextMismatches(generic: Generic, rankings: readonly Ranking[]): NextMismatch[] {
  const wrappers = generic.methods.filter(({ next }) => next?.expected);
  if (wrappers.length === 0) return [];
  const possible = new PossibleMethods(generic, rankings, new Counts(generic.methods));
  return wrappers.flatMap((method): NextMismatch[] => {
    const behind = possible.behind(method).filter((other) => !satisfies(other, method));
    return behind.length > 0 ? [{ kind: "next-type", method, behind }] : [];
  });
}

function satisfies(behind: Method, wrapper: Method): boolean {
  const expected = wrapper.next?.expected?.compiled;
  // Between one output and several, the dispatcher reshapes the result.
  if (!expected || !behind.outputs !== !wrapper.outputs) return true;
  const { whole, isGeneric } = behind.result;
  if (whole.isAssignableTo(expected)) return true;
  if (!isGeneric) return false;
  return instancesFor(behind, wrapper).every((instance) =>
    instance ? instance.of(whole).isAssignableTo(expected) : whole.resembles(expected),
  );
}
