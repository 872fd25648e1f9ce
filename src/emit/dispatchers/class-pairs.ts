import type { NominalClass } from "../../dispatch/sets/value-set.js";
import type { Select, Step } from "../../dispatch/tree/steps.js";

/** Two nested switches on class, flattened into one switch on the pair. */
export interface ClassPairs {
  /** That of the inner selection. */
  readonly position: number;
  readonly cases: readonly {
    readonly pairs: readonly (readonly [NominalClass, NominalClass])[];
    readonly steps: readonly Step[];
  }[];
}

/** More labels than this for each case would make the code grow with the product of the classes. */
const MAX_PAIRS_A_CASE = 2;

/** Joins cases by class, if each does nothing but select by class at one other position. */
export function classPairs(
  outer: Select["cases"],
  isClassified: (position: number) => boolean,
): ClassPairs | undefined {
  const inner = outer.map(({ steps: [only, other] }) =>
    only?.step === "select" && !other && only.cases[0]?.selector.op === "class" ? only : undefined,
  );
  const position = inner[0]?.position;
  if (
    position === undefined ||
    !isClassified(position) ||
    inner.some((each) => each?.position !== position)
  ) {
    return undefined;
  }
  const joined = outer.flatMap(({ selector }, index) =>
    (inner[index] as Select).cases.map((each) => ({
      lefts: selector.options as readonly NominalClass[],
      rights: each.selector.options as readonly NominalClass[],
      steps: each.steps,
    })),
  );
  const labels = joined.reduce(
    (count, { lefts, rights }) => count + lefts.length * rights.length,
    0,
  );
  if (labels > joined.length * MAX_PAIRS_A_CASE) return undefined;
  const cases = joined.map(({ lefts, rights, steps }) => ({
    pairs: lefts.flatMap((left) => rights.map((right) => [left, right] as const)),
    steps,
  }));
  return { position, cases };
}
