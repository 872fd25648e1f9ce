import { isObject } from "./values.js";

/** A test of a value that hands its recursive parts to `check`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type DeepTest = (value: any, check: PartCheck) => boolean;

export type PartCheck = (test: DeepTest, part: unknown) => boolean;

/** Makes a recursive test in time linear in the value, which may be cyclic, shared or very deep. */
export function fitsDeeply(test: DeepTest, value: unknown): boolean {
  // Plain recursion settles most values, and allocates nothing for each part.
  let stepsLeft = 500;
  const recur: PartCheck = (inner, part) => stepsLeft-- > 0 && inner(part, recur);
  return test(value, recur) || (stepsLeft < 0 && fitsAsGraph(test, value));
}

/** One test of one object. */
export interface Visit {
  readonly test: DeepTest;
  readonly value: unknown;
  /** The visits that counted on this one to pass. */
  readonly dependents: Visit[];
  state: "new" | "passing" | "doubted" | "failed";
}

/** Presumes that each part passes, and tests an object again once one of its parts has failed. */
export function fitsAsGraph(test: DeepTest, value: unknown): boolean {
  const visits = new Map<DeepTest, Map<unknown, Visit>>();
  const root: Visit = { test, value, dependents: [], state: "new" };
  const waiting = [root];
  let current = root;
  let hasMetFailure: boolean;
  const check: PartCheck = (inner, part) => {
    if (!isObject(part)) return inner(part, check);
    let byPart = visits.get(inner);
    if (!byPart) visits.set(inner, (byPart = new Map<unknown, Visit>()));
    let visit = byPart.get(part);
    if (!visit) {
      byPart.set(part, (visit = { test: inner, value: part, dependents: [], state: "new" }));
      waiting.push(visit);
    }
    if (visit.state === "failed") hasMetFailure = true;
    else visit.dependents.push(current);
    return visit.state !== "failed";
  };
  while (waiting.length > 0 && root.state !== "failed") {
    current = waiting.pop() as Visit;
    hasMetFailure = false;
    // A getter may give a new object each time, so the part that failed may not be met again.
    const passes = current.test(current.value, check) && (current.state === "new" || hasMetFailure);
    current.state = passes ? "passing" : "failed";
    for (const dependent of passes ? [] : current.dependents) {
      if (dependent.state !== "passing") continue;
      dependent.state = "doubted";
      waiting.push(dependent);
    }
  }
  return root.state !== "failed";
}
