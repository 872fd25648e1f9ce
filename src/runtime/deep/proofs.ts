/** Objects by the `id` of a test. That is the test itself, or a name that its copies in other files share. */
export type ObjectsByTest = Map<unknown, Set<unknown>>;

/** The objects that one recursive test has passed. */
export interface Proof {
  /** A test, its `id` and an object, then the next three. A record for each would take far longer. */
  readonly entries: unknown[];
  /** Those and any further ones. It is made late, since a small proof may never be looked up. */
  index: ObjectsByTest | undefined;
}

/* eslint-disable no-var -- Unlike `let`, it is there before the module has run. */
/** What the running calls have proved, outermost first. The first one's index serves them all. */
export var proofs: Proof[] | undefined;

/** False if the object was there already. */
export function addObject(index: ObjectsByTest, id: unknown, value: unknown): boolean {
  let objects = index.get(id);
  if (!objects) index.set(id, (objects = new Set()));
  return objects.size < objects.add(value).size;
}

export function indexOfProof(proof: Proof): ObjectsByTest {
  if (proof.index) return proof.index;
  const { entries } = proof;
  const index: ObjectsByTest = new Map();
  for (let at = 0; at < entries.length; at += 3) addObject(index, entries[at + 1], entries[at + 2]);
  return (proof.index = index);
}

export function isProved(id: unknown, value: unknown): boolean {
  const first = proofs?.[0];
  return first !== undefined && indexOfProof(first).get(id)?.has(value) === true;
}

export function keepProof(proof: Proof): void {
  const first = (proofs ??= [])[0];
  proofs.push(proof);
  if (!first) return;
  const all = indexOfProof(first);
  indexOfProof(proof).forEach((objects, id) => objects.forEach((each) => addObject(all, id, each)));
}

/** A call notes this before its tests, and hands it to `dropProofs` when it ends. */
export function countProofs(): number {
  return proofs?.length ?? 0;
}

/** Once no method holds a value at its type, the value may change, so its proof must go. */
export function dropProofs(kept: number): void {
  while (proofs && proofs.length > kept) {
    const { index } = proofs.pop() as Proof;
    const all = kept > 0 && proofs[0]?.index;
    if (all) index?.forEach((objects, id) => objects.forEach((each) => all.get(id)?.delete(each)));
  }
}
