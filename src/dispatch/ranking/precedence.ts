import { zip } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { areVariants, type Generic, type Method, outputsOf } from "../model/generic.js";
import { isNarrower } from "../model/output-counts.js";
import { callsOf } from "../model/signature.js";
import { isMoreOpen, type ValueSet } from "../sets/value-set.js";
import { type Candidate, isConverted } from "./candidates.js";
import { type Coercion, drawbacksOf, nearerCandidate } from "./conversions/nearness.js";
import { compareProducts } from "./specificity.js";

/** The rule that put one candidate ahead of another. */
export type Rule =
  | "fewer-conversions"
  | "conversion-priority"
  | "priority"
  | "specificity"
  | "fewer-calls"
  | "no-rest"
  | "output-range"
  | "written-order"
  | "nearer-target"
  | "same-function";

interface Verdict {
  readonly winner: Candidate;
  readonly rule: Rule;
}

/** The rules that order any two candidates whatever their types, compared in turn. Lower wins. */
const scoreOf: (candidate: Candidate) => readonly [number, number, number] = memoize(
  ({ conversions, method }) => {
    const used = conversions.filter((conversion) => conversion !== undefined);
    const priority = used.reduce((sum, conversion) => sum + conversion.priority, 0);
    return [used.length, -priority, -method.priority];
  },
);

const SCORE_RULES = ["fewer-conversions", "conversion-priority", "priority"] as const;

export function compareScores(a: Candidate, b: Candidate): Verdict | undefined {
  const [left, right] = [scoreOf(a), scoreOf(b)];
  for (const index of [0, 1, 2] as const) {
    if (left[index] === right[index]) continue;
    return { winner: left[index] < right[index] ? a : b, rule: SCORE_RULES[index] };
  }
  return undefined;
}

/** Which of two candidates takes a call that both serve; `undefined` for a tie. */
export function judge(a: Candidate, b: Candidate, generic: Generic): Verdict | undefined {
  return (
    compareScores(a, b) ??
    compareMethods(a, b) ??
    overMirror(a, b) ??
    overMirror(b, a) ??
    compareTargets(a, b, generic) ??
    compareVariants(a, b)
  );
}

/**
 * A mirror (a `@symmetric` method with its arguments swapped) loses to the method as written, and
 * to any method that beats that one.
 */
function overMirror(own: Candidate, mirror: Candidate): Verdict | undefined {
  const method = mirror.method.mirror?.of;
  if (!method) return undefined;
  const [first, second, ...others] = mirror.parameters as [ValueSet, ValueSet];
  const written = { ...mirror, method, parameters: [second, first, ...others] };
  const wins =
    own.method === method ||
    areVariants(own.method, method) ||
    compareMethods(own, written)?.winner === own;
  return wins ? { winner: own, rule: "written-order" } : undefined;
}

/** Methods made from one function do the same with the same arguments, so either will do. */
function compareVariants(a: Candidate, b: Candidate): Verdict | undefined {
  const isSameCall = zip(a.conversions, b.conversions).every(([left, right]) => left === right);
  if (!isSameCall || !areVariants(a.method, b.method)) return undefined;
  const lead = (a.method.variant ?? 0) - (b.method.variant ?? 0);
  return lead === 0 ? undefined : { winner: lead < 0 ? a : b, rule: "same-function" };
}

function compareTargets(a: Candidate, b: Candidate, generic: Generic): Verdict | undefined {
  if (!isConverted(a)) return undefined;
  const coercionsOf = ({ parameters, conversions }: Candidate): Coercion[] =>
    zip(parameters, conversions).map(([parameter, conversion]) => ({ parameter, conversion }));
  const nearer = nearerCandidate(
    zip(coercionsOf(a), coercionsOf(b)).reduce(
      (all, pair) => all | drawbacksOf(...pair, generic),
      0,
    ),
  );
  return nearer && { winner: nearer === "first" ? a : b, rule: "nearer-target" };
}

function compareMethods(a: Candidate, b: Candidate): Verdict | undefined {
  const order = compareProducts(a.parameters, b.parameters);
  if (order === "unrelated") return undefined;
  if (order !== "equal") return { winner: order === "narrower" ? a : b, rule: "specificity" };
  const tieBreak = breakTie(a.method, b.method);
  const isWider = takesMoreKinds(a, b);
  if (!tieBreak && isWider !== takesMoreKinds(b, a))
    return { winner: isWider ? b : a, rule: "specificity" };
  return tieBreak && { winner: tieBreak.winner === a.method ? a : b, rule: tieBreak.rule };
}

/** `Kinds[keyof Kinds]` is wider than a list of the same kinds, since packages may add to it. */
function takesMoreKinds(a: Candidate, b: Candidate): boolean {
  return zip(a.parameters, b.parameters).some((pair) => isMoreOpen(...pair));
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
  if (isNarrower(outputsOf(b), outputsOf(a))) return { winner: b, rule: "output-range" };
  if (!a.mirror !== !b.mirror) return { winner: a.mirror ? b : a, rule: "written-order" };
  return undefined;
}
