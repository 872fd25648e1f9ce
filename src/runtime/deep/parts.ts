import { isObject } from "../values.js";
import { isProved } from "./proofs.js";

/** A test of a value that hands its recursive parts to `fitsPart`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type DeepTest = (value: any) => boolean;

/** How far a recursive test has come, with the tests that run inside it. */
export interface Progress {
  parts: number;
  getters: number;
  /** The number of parts from which it next looks out for getters. */
  nextLook: number;
}

/** A search of a value, which presumes that each part passes until its turn comes. */
export interface Traversal {
  readonly progress: Progress;
  /** The parts that have been met, as a proof lists them. */
  readonly entries: unknown[];
  /** If set, it takes the parts instead, and gives false for one that is known to fail. */
  readonly meet: ((test: DeepTest, id: unknown, value: unknown) => boolean) | undefined;
}

/* eslint-disable no-var -- Unlike `let`, it is there before the module has run. */
export var traversal: Traversal | undefined;

/** Gives the traversal that it takes the place of. */
export function swapTraversal(next: Traversal | undefined): Traversal | undefined {
  const previous = traversal;
  traversal = next;
  return previous;
}

export function fitsPart(test: DeepTest, value: unknown, id: unknown = test): boolean {
  if (!isObject(value)) return test(value);
  const { progress, entries, meet } = traversal as Traversal;
  progress.parts++;
  return isProved(id, value) || (meet ? meet(test, id, value) : entries.push(test, id, value) > 0);
}

/** Whether a property is taken on trust. A getter or a proxy may make new objects without end. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function isTrusted(owner: any, key: PropertyKey): boolean {
  const { progress } = traversal as Traversal;
  if (progress.parts < progress.nextLook) return false;
  // Looking is slow. Until it finds a getter, it is done for a while each time the count doubles.
  if (progress.getters === 0 && progress.parts > progress.nextLook * 1.1) progress.nextLook *= 2;
  const part: unknown = owner[key];
  const isMade = isObject(part) && Object.getOwnPropertyDescriptor(owner, key)?.value !== part;
  return isMade && ++progress.getters > 1000;
}
