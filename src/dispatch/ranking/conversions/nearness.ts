import { memoize } from "../../../util/memo.js";
import type { Conversion, Generic } from "../../model/generic.js";
import { fitsWithin } from "../../sets/difference.js";
import type { ValueSet } from "../../sets/value-set.js";
import { isAsSpecific } from "../specificity.js";

/** A refusal is a conversion declared `: never`. It fits every parameter, and exists to throw. */
export function isRefusal(conversion: Conversion | undefined): boolean {
  return conversion?.to.values.shapes.length === 0;
}

/** For a source and a target, whether one conversion leads from one to the other. */
const stepsIn = memoize(({ conversions }: Generic) =>
  memoize((source: ValueSet) => {
    const steps = conversions.filter(
      (each) => !isRefusal(each) && fitsWithin(source, each.from.values),
    );
    return memoize((target: ValueSet) => steps.some(({ to }) => fitsWithin(to.values, target)));
  }),
);

/** Whether what `a` makes converts in one step to what `b` makes, and not back. */
export function isNearer(a: Conversion, b: Conversion, generic: Generic): boolean {
  if (isRefusal(a) || isRefusal(b)) return !isRefusal(a);
  const [near, far] = [a.to.values, b.to.values];
  return stepsIn(generic)(near)(far) && !stepsIn(generic)(far)(near);
}

/** How one argument gets to one parameter: as it is, or through a conversion. */
export interface Coercion {
  readonly parameter: ValueSet;
  readonly conversion: Conversion | undefined;
}

/** A bit mask of what counts against each of two candidates. `|` combines those of the arguments. */
export type Drawbacks = number;

export const FIRST_IS_FARTHER: Drawbacks = 1;
const SECOND_IS_FARTHER: Drawbacks = 2;
export const FIRST_REFUSES: Drawbacks = 4;
export const SECOND_REFUSES: Drawbacks = 8;

/**
 * Compares two coercions of one argument. Each is "farther" unless its conversion is the nearer, or
 * both have the same conversion and its parameter is at least as specific.
 */
export function drawbacksOf(a: Coercion, b: Coercion, generic: Generic): Drawbacks {
  const isFarther = (own: Coercion, other: Coercion): boolean =>
    own.conversion === other.conversion
      ? !isAsSpecific(own.parameter, other.parameter)
      : !(
          own.conversion &&
          other.conversion &&
          isNearer(own.conversion, other.conversion, generic)
        );
  return (
    (isFarther(a, b) ? FIRST_IS_FARTHER : 0) |
    (isFarther(b, a) ? SECOND_IS_FARTHER : 0) |
    (isRefusal(a.conversion) ? FIRST_REFUSES : 0) |
    (isRefusal(b.conversion) ? SECOND_REFUSES : 0)
  );
}

/** The candidate that wins by the nearer target, given the drawbacks of all the arguments. */
export function nearerCandidate(drawbacks: Drawbacks): "first" | "second" | undefined {
  const refusals = drawbacks & (FIRST_REFUSES | SECOND_REFUSES);
  const decisive = refusals || drawbacks;
  if (decisive === SECOND_REFUSES || decisive === SECOND_IS_FARTHER) return "first";
  return decisive === FIRST_REFUSES || decisive === FIRST_IS_FARTHER ? "second" : undefined;
}
