import { zip } from "../../util/lists.js";
import { isSubset } from "../sets/difference.js";
import { atLength, entries, maxLength, minLength, range } from "../sets/sequence.js";
import type { Sequence } from "../sets/value-set.js";
import type { Instantiation } from "./compiled-type.js";
import type { Signature } from "./signature.js";

/** The argument counts that two lists both accept, up to where both only repeat their rest. */
export function sharedLengths(a: Sequence<unknown>, b: Sequence<unknown>): number[] {
  const longest = Math.max(entries(a).length, entries(b).length);
  return range(Math.max(minLength(a), minLength(b)), Math.min(longest, maxLength(a), maxLength(b)));
}

/**
 * A signature's type arguments for the calls that it shares with another, at each number of
 * arguments; `undefined` where the compiler finds none.
 */
export function instancesFor(
  signature: Signature,
  other: Signature,
  fit?: "unchecked",
): (Instantiation | undefined)[] {
  const lengths = sharedLengths(signature.parameters, other.parameters);
  // A call with no argument infers nothing, so the longer ones tell more.
  return lengths
    .filter((length) => length > 0 || lengths.length === 1)
    .map((length) => {
      const pairs = zip(atLength(signature.parameters, length), atLength(other.parameters, length));
      const args = pairs.map(([{ type: own }, { type: given }]) =>
        isSubset(own.values, given.values) && !isSubset(given.values, own.values) ? own : given,
      );
      return signature.instantiate(
        pairs.map(([{ type }]) => type.compiled),
        args.map(({ compiled }) => compiled),
        fit,
      );
    });
}
