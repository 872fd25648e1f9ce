import { mapSequence } from "../sets/sequence.js";
import type { Method, OutputRange } from "./generic.js";
import type { Signature } from "./signature.js";

/**
 * The parameter types in parentheses, such as `(Dog, ...Cat[])`. A library's carried exports are
 * named by a hash of this text, so changing it changes the stored format.
 */
export function describeParameters({ parameters }: Signature): string {
  const { head, required, rest, tail } = mapSequence(parameters, ({ type }) => type.display);
  const enclose = (type: string): string => (/[|&>] /.test(type) ? `(${type})` : type);
  const fixed = head.map((type, index) =>
    index < required ? type : `${enclose(type.replace(/ \| undefined$/, ""))}?`,
  );
  return `(${[...fixed, ...(rest ? [`...${enclose(rest)}[]`] : []), ...tail].join(", ")})`;
}

export function describeMethod(method: Method): string {
  const { mirror, name } = method;
  return mirror ? `the mirror of ${describeMethod(mirror.of)}` : name + describeParameters(method);
}

export function describeOutputs({ min, max }: OutputRange): string {
  return min === max ? `${min}` : `${min}..${max === Infinity ? "" : max}`;
}
