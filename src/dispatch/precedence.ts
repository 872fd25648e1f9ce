import type { Candidate } from "./candidates.js";
import { isNarrower } from "./counts.js";
import { fitsWithin, isSubset, type Product } from "./difference.js";
import { memoize } from "./memo.js";
import { acceptedCalls, type Method, outputsOf } from "./model.js";
import type { ValueSet } from "./value-set.js";

/** The rule that put one candidate ahead of another. */
export type Rule =
  | "fewer-conversions"
  | "conversion-priority"
  | "priority"
  | "specificity"
  | "fewer-calls"
  | "no-rest"
  | "output-range";

export interface Verdict {
  readonly winner: Candidate;
  readonly rule: Rule;
}

export const callsOf: (method: Method) => ValueSet = memoize<Method, ValueSet>(acceptedCalls);

/** The rules that put all candidates in one order, as numbers of which the lower wins. */
const standingOf: (candidate: Candidate) => readonly [number, number, number] = memoize(
  ({ conversions, method }) => {
    const used = conversions.filter((conversion) => conversion !== undefined);
    const priority = used.reduce((sum, conversion) => sum + conversion.priority, 0);
    return [used.length, -priority, -method.priority];
  },
);

const STANDING_RULES = ["fewer-conversions", "conversion-priority", "priority"] as const;

export function compareStanding(a: Candidate, b: Candidate): Verdict | undefined {
  const [left, right] = [standingOf(a), standingOf(b)];
  for (const index of [0, 1, 2] as const) {
    if (left[index] === right[index]) continue;
    return { winner: left[index] < right[index] ? a : b, rule: STANDING_RULES[index] };
  }
  return undefined;
}

/** Which of two candidates takes a call that both serve; `undefined` for a tie. */
export function judge(a: Candidate, b: Candidate): Verdict | undefined {
  const standing = compareStanding(a, b);
  if (standing) return standing;
  const order = compareProducts(a.parameters, b.parameters);
  if (order === "unrelated") return undefined;
  if (order !== "equal") return { winner: order === "narrower" ? a : b, rule: "specificity" };
  const tieBreak = breakTie(a.method, b.method);
  return tieBreak && { winner: tieBreak.winner === a.method ? a : b, rule: tieBreak.rule };
}

/** Decides between two methods that are equal at the positions of a call. */
function breakTie(a: Method, b: Method): { winner: Method; rule: Rule } | undefined {
  const order = compareProducts([callsOf(a)], [callsOf(b)]);
  if (order === "narrower" || order === "wider") {
    return { winner: order === "narrower" ? a : b, rule: "fewer-calls" };
  }
  if (!a.parameters.rest !== !b.parameters.rest) {
    return { winner: a.parameters.rest ? b : a, rule: "no-rest" };
  }
  if (isNarrower(outputsOf(a), outputsOf(b))) return { winner: a, rule: "output-range" };
  return isNarrower(outputsOf(b), outputsOf(a)) ? { winner: b, rule: "output-range" } : undefined;
}

export type Order = "narrower" | "wider" | "equal" | "unrelated";

export function compareProducts(a: Product, b: Product): Order {
  const narrower = a.every((set, position) => isAsSpecific(set, b[position] as ValueSet));
  const wider = b.every((set, position) => isAsSpecific(set, a[position] as ValueSet));
  if (narrower) return wider ? "equal" : "narrower";
  return wider ? "wider" : "unrelated";
}

/** Where TypeScript takes two types for each other, the one that demands more is the narrower. */
export function isAsSpecific(a: ValueSet, b: ValueSet): boolean {
  return isSubset(a, b) || (fitsWithin(a, b) && !fitsWithin(b, a));
}
