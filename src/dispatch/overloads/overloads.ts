import { type Generic, type Method, ONE_OUTPUT, type OutputRange } from "../model/generic.js";
import { ANY_COUNT, type Counts } from "../model/output-counts.js";
import type { Ranking } from "../ranking/ranking.js";
import { type CallForm, callForms } from "./call-forms.js";
import { PossibleMethods } from "./possible-methods.js";

export interface Overload extends CallForm {
  /** Every method that can run for a call with arguments of these static types. */
  readonly possibleMethods: readonly Method[];
  /** The literal output counts that it takes. */
  readonly counts: readonly OutputRange[];
  /** Whether it also takes a count known only as `number`. */
  readonly takesAnyCount: boolean;
}

export interface Overloads {
  readonly plain: readonly Overload[];
  /** Those of `.outputs`; none for a generic without an `@outputs` method. */
  readonly outputs: readonly Overload[];
}

export function planOverloads(
  generic: Generic,
  rankings: readonly Ranking[],
  counts: Counts,
): Overloads {
  const possible = new PossibleMethods(generic, rankings, counts);
  const forCounts = (range: OutputRange): Overload[] =>
    callForms(generic, rankings, range).map((form) => ({
      ...form,
      possibleMethods: possible.of(form, range),
      counts: [range],
      takesAnyCount: false,
    }));
  const plain = forCounts(ONE_OUTPUT);
  if (!generic.methods.some(({ outputs }) => outputs)) return { plain, outputs: [] };

  const forLiteralCounts = counts.ranges.flatMap(forCounts);
  const forAnyCount = forCounts(ANY_COUNT).map((overload) => ({
    ...overload,
    counts: counts.ranges.filter((range) => possible.covers(overload, range)),
    takesAnyCount: true,
  }));
  return { plain, outputs: [...forLiteralCounts, ...forAnyCount] };
}
