import { addVisit, indexVisits, type Visit, type VisitIndex } from "./visits.js";

/** The visits of one test that passed. Most are never looked up, so the index is made late. */
export interface Proof {
  readonly visits: Visit[];
  index: VisitIndex | undefined;
}

/* eslint-disable no-var -- Unlike `let`, it is there before the module has run. */
/** What the running calls have proved, outermost first. The first one's index serves them all. */
export var proofs: Proof[] | undefined;

export function proofIndex(first: Proof): VisitIndex {
  return (first.index ??= indexVisits(first.visits));
}

export function isProved(id: unknown, value: unknown): boolean {
  const first = proofs?.[0];
  return first !== undefined && proofIndex(first).get(id)?.get(value)?.state === "passing";
}

export function keepProof(proof: Proof): void {
  const first = (proofs ??= [])[0];
  proofs.push(proof);
  if (first) for (const visit of proof.visits) addVisit(proofIndex(first), visit);
}

/** A call notes this before its tests, and hands it to `dropProofs` when it ends. */
export function countProofs(): number {
  return proofs?.length ?? 0;
}

/** Once no method holds a value at its type, the value may change, so its proof must go. */
export function dropProofs(kept: number): void {
  while (proofs && proofs.length > kept) {
    const { visits } = proofs.pop() as Proof;
    const index = kept > 0 && proofs[0]?.index;
    if (index) for (const { id, value } of visits) index.get(id)?.delete(value);
  }
}
