import { type DeepTest, type Progress, swapTraversal } from "./parts.js";
import type { Proof } from "./proofs.js";

/** One test of one object. */
export interface Visit {
  readonly test: DeepTest;
  readonly id: unknown;
  readonly value: unknown;
  /** The visits that counted on this one to pass. */
  readonly dependents: Visit[];
  state: "new" | "passing" | "failed";
}

/** Tests an object again once one of its parts has failed, since another member of a union may fit. */
export function proveByBacktracking(
  test: DeepTest,
  id: unknown,
  value: unknown,
  progress: Progress,
): Proof | undefined {
  const root: Visit = { test, id, value, dependents: [], state: "new" };
  const visits = [root];
  const known = new Map<unknown, Map<unknown, Visit>>();
  let current = root;
  let hasMetFailure: boolean;
  const meet = (test: DeepTest, id: unknown, value: unknown): boolean => {
    let byValue = known.get(id);
    if (!byValue) known.set(id, (byValue = new Map<unknown, Visit>()));
    let visit = byValue.get(value);
    if (!visit) {
      byValue.set(value, (visit = { test, id, value, dependents: [], state: "new" }));
      visits.push(visit);
    }
    if (visit.state === "failed") hasMetFailure = true;
    else visit.dependents.push(current);
    return visit.state !== "failed";
  };
  const entries: unknown[] = [];
  swapTraversal({ progress, entries, meet });
  for (const first of visits) {
    const doubted = [first];
    while (doubted.length > 0) {
      current = doubted.pop() as Visit;
      if (current.state === "failed") continue;
      hasMetFailure = false;
      // A getter may give a new object each time, so the part that failed may not be met again.
      const passes = current.test(current.value) && (current.state === "new" || hasMetFailure);
      current.state = passes ? "passing" : "failed";
      if (root.state === "failed") return undefined;
      if (!passes) new Set(current.dependents).forEach((each) => doubted.push(each));
    }
  }
  for (const each of visits)
    if (each.state === "passing") entries.push(each.test, each.id, each.value);
  return { entries, index: undefined };
}
