import { isObject } from "../values.js";
import { countProofs, dropProofs, isProved, keepProof, type Proof } from "./proofs.js";
import { addVisit, type DeepTest, indexVisits, type Visit } from "./visits.js";

/** A recursive test under way: a breadth-first search that presumes each part to pass until it fails. */
export interface Traversal extends Proof {
  current: Visit;
  hasMetFailure: boolean;
  /** Shared with the tests that run inside this one. */
  readonly met: { parts: number; getters: number };
}

/* eslint-disable no-var -- Unlike `let`, it is there before the module has run. */
export var traversal: Traversal | undefined;

/**
 * Makes a recursive test in time linear in the value, which may be cyclic, shared or very deep.
 * What passes is not tested again until `dropProofs`.
 */
export function proves(test: DeepTest, value: unknown, id: unknown = test): boolean {
  if (isProved(id, value)) return true;
  const outer = traversal;
  const root: Visit = { test, id, value, parent: undefined, others: undefined, state: "new" };
  const met = outer?.met ?? { parts: 0, getters: 0 };
  const own: Traversal = { visits: [root], index: undefined, current: root, hasMetFailure: false, met };
  traversal = own;
  try {
    for (let at = 0; at < own.visits.length && root.state !== "failed"; at++)
      if (!passesVisit(own, own.visits[at] as Visit)) withdrawVisit(own, own.current);
  } finally {
    traversal = outer;
  }
  if (root.state === "failed") return false;
  // One object with a few proved parts is quicker to test again than to remember.
  if (own.visits.length > 1 || met.parts > 4) keepProof(own);
  return true;
}

export function passesVisit(own: Traversal, visit: Visit): boolean {
  own.current = visit;
  own.hasMetFailure = false;
  // A getter may give a new object each time, so the part that failed may not be met again.
  const passes = visit.test(visit.value) && (visit.state === "new" || own.hasMetFailure);
  visit.state = passes ? "passing" : "failed";
  return passes;
}

/** Tests again all that counted on a failed visit, since another member of a union may still fit. */
export function withdrawVisit(own: Traversal, first: Visit): void {
  const failed = [first];
  for (const visit of failed) {
    if (!visit.parent) return;
    addVisit((own.index ??= indexVisits(own.visits)), visit);
    const dependents = [visit.parent, ...(visit.others ?? [])];
    for (const dependent of dependents) {
      if (dependent.state !== "passing") continue;
      dependent.state = "doubted";
      if (!passesVisit(own, dependent)) failed.push(dependent);
    }
  }
}

/** Queues the test of a part, and says that it passes unless it is known to fail. */
export function fitsPart(test: DeepTest, value: unknown, id: unknown = test): boolean {
  if (!isObject(value)) return test(value);
  const own = traversal as Traversal;
  own.met.parts++;
  if (isProved(id, value)) return true;
  // A small value is through before looking for shared and cyclic parts would pay.
  const mostUnindexed = 500;
  if (own.visits.length > mostUnindexed) own.index ??= indexVisits(own.visits);
  const known = own.index?.get(id)?.get(value);
  if (!known) {
    const visit: Visit = { test, id, value, parent: own.current, others: undefined, state: "new" };
    own.visits.push(visit);
    if (own.index) addVisit(own.index, visit);
  } else if (known.state === "failed") own.hasMetFailure = true;
  else (known.others ??= []).push(own.current);
  return known?.state !== "failed";
}

/** Whether a property is taken on trust. A getter or a proxy may make new objects without end. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function isTrusted(owner: any, key: PropertyKey): boolean {
  const { met } = traversal as Traversal;
  const limit = 1000;
  if (met.parts <= limit) return false;
  const part: unknown = owner[key];
  const isMade = isObject(part) && Object.getOwnPropertyDescriptor(owner, key)?.value !== part;
  return isMade && ++met.getters > limit;
}

/** Makes a recursive test, and remembers nothing of it. */
export function fitsDeeply(test: DeepTest, value: unknown, id: unknown = test): boolean {
  const kept = countProofs();
  try {
    return proves(test, value, id);
  } finally {
    dropProofs(kept);
  }
}

/** Runs a method whose argument need not be tested again by the calls that it makes. */
export function whileProved<T>(run: () => T, test: DeepTest, value: unknown, id: unknown = test): T {
  const kept = countProofs();
  try {
    proves(test, value, id);
    return run();
  } finally {
    dropProofs(kept);
  }
}
