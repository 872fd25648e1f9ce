/** The first `N` values of the tuple or array `Values`; an array where `N` is just `number`. */
export type Outputs<N extends number, Values> = Values extends readonly unknown[]
  ? number extends N
    ? Required<Values>[number][]
    : N extends unknown
      ? TakeOutputs<N, Values, []>
      : never
  : never;

export type TakeOutputs<
  N,
  Left extends readonly unknown[],
  Taken extends unknown[],
> = Taken["length"] extends N
  ? Taken
  : Taken["length"] extends 64
    ? (Taken[number] | Left[number])[]
    : Left extends readonly [infer First, ...infer Rest]
      ? TakeOutputs<N, Rest, [...Taken, First]>
      : Left extends readonly []
        ? never
        : Left extends readonly [(infer First)?, ...infer Rest]
          ? TakeOutputs<N, Rest, [...Taken, number extends Left["length"] ? Left[number] : First]>
          : TakeOutputs<N, Left, [...Taken, Left[number]]>;

export type FirstOutput<Values> = Values extends unknown
  ? Outputs<1, Values> extends readonly (infer First)[]
    ? [Outputs<1, Values>] extends [never]
      ? never
      : First
    : never
  : never;

export function checkCount(name: string, count: number): void {
  if (!Number.isSafeInteger(count) || count < 0) {
    throw new RangeError(`${name} needs a count of outputs that is a whole number from 0 up.`);
  }
}

export function takeOutputs<T>(name: string, count: number, values: readonly T[]): T[] {
  if (!Array.isArray(values) || values.length < count) {
    const given = Array.isArray(values) ? values.length : "no array";
    throw new RangeError(`${name} was asked for ${count} outputs, but gave ${given}.`);
  }
  return values.slice(0, count);
}
