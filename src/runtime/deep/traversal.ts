import { proveByBacktracking } from "./backtracking.js";
import { type DeepTest, type Progress, swapTraversal, traversal } from "./parts.js";
import {
  addObject,
  countProofs,
  dropProofs,
  indexOfProof,
  isProved,
  keepProof,
  type Proof,
} from "./proofs.js";

/**
 * Makes a recursive test in time linear in the value, which may be cyclic, shared or very deep.
 * What passes is not tested again until `dropProofs`.
 */
export function proves(test: DeepTest, value: unknown, id: unknown = test): boolean {
  if (isProved(id, value)) return true;
  const outer = traversal;
  const progress = outer?.progress ?? { parts: 0, getters: 0, nextLook: 1000 };
  try {
    const proof = prove(test, id, value, progress);
    // One object with a few proved parts is quicker to test again than to remember.
    if (proof && (proof.index ?? (proof.entries.length > 3 || progress.parts > 4)))
      keepProof(proof);
    return proof !== undefined;
  } finally {
    swapTraversal(outer);
  }
}

/** Where every part passes, as is usual, it need not be known which object led to which. */
export function prove(
  test: DeepTest,
  id: unknown,
  value: unknown,
  progress: Progress,
): Proof | undefined {
  const entries = [test, id, value];
  const { parts, getters, nextLook } = progress;
  swapTraversal({ progress, entries, meet: undefined });
  if (!test(value)) return undefined;
  return (
    passBreadthFirst(entries) ??
    proveByBacktracking(test, id, value, Object.assign(progress, { parts, getters, nextLook }))
  );
}

/** The nearest parts go first, so that a value of another type is soon turned away. */
export function passBreadthFirst(entries: unknown[]): Proof | undefined {
  // A small value is through before looking for shared and cyclic parts would pay.
  const mostUnindexed = 1500;
  for (let at = 3; at < entries.length; at += 3) {
    if (entries.length > mostUnindexed)
      return passDepthFirst({ entries: entries.splice(0, at), index: undefined }, entries);
    if (!(entries[at] as DeepTest)(entries[at + 2])) return undefined;
  }
  return { entries, index: undefined };
}

/** Tests each object once. A stack stays far shorter than a queue would. */
export function passDepthFirst(proof: Proof, stack: unknown[]): Proof | undefined {
  const index = indexOfProof(proof);
  while (stack.length > 0) {
    const value = stack.pop();
    const id = stack.pop();
    const test = stack.pop() as DeepTest;
    if (addObject(index, id, value) && !test(value)) return undefined;
  }
  return proof;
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
export function whileProved<T>(
  run: () => T,
  test: DeepTest,
  value: unknown,
  id: unknown = test,
): T {
  const kept = countProofs();
  try {
    proves(test, value, id);
    return run();
  } finally {
    dropProofs(kept);
  }
}
