import type { OutputRange } from "../../dispatch/model/generic.js";
import type { Overload } from "../../dispatch/overloads/overloads.js";
import { range } from "../../dispatch/sets/sequence.js";
import type { Scope } from "../text/scope.js";

/** The type of the count, and the type parameter that it needs unless it is one literal. */
export function countOf(
  { counts, takesAnyCount }: Overload,
  scope: Scope,
): { type: string; declaration?: string } {
  const literals = literalsIn(counts);
  const isBounded = counts.every(({ max }) => max < Infinity);
  if (isBounded && !takesAnyCount && literals.length === 1) return { type: literals.join() };
  const name = scope.local("N");
  if (isBounded && !takesAnyCount)
    return { type: name, declaration: `${name} extends ${literals.join(" | ")}` };
  const served = servedCounts(name, counts);
  return {
    type: takesAnyCount ? served : `number extends ${name} ? never : ${served}`,
    declaration: `${name} extends number`,
  };
}

function literalsIn(ranges: readonly OutputRange[]): number[] {
  return ranges.flatMap(({ min, max }) => (max < Infinity ? range(min, max) : []));
}

/** Lets in `number`, but no literal count that is sure to find no method. */
function servedCounts(count: string, ranges: readonly OutputRange[]): string {
  const served = literalsIn(ranges);
  const open = ranges.find(({ max }) => max === Infinity);
  if (!open)
    return `number extends ${count} ? ${count} : Extract<${count}, ${served.join(" | ") || "never"}>`;
  const unserved = range(0, open.min - 1).filter((each) => !served.includes(each));
  return unserved.length > 0 ? `Exclude<${count}, ${unserved.join(" | ")}>` : count;
}
