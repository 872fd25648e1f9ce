import { checkCount, type Outputs, takeOutputs } from "./counts.js";

type Dealt<N extends number, Values extends readonly unknown[]> = Values extends readonly [
  infer Only,
]
  ? Outputs<N, Only[]>
  : Outputs<N, Values>;

/**
 * Gives `count` outputs: that many values as they are, or one value that many times.
 *
 * @example
 * const [x, y] = deal(2, 0); // [0, 0]
 * const [name, age] = deal(2, "Ada", 36);
 */
export function deal<N extends number, Values extends unknown[]>(
  count: N,
  ...values: Values
): Dealt<N, Values> {
  checkCount("deal", count);
  if (values.length !== count && values.length !== 1) {
    throw new RangeError(`deal needs 1 value or ${count}, but was given ${values.length}.`);
  }
  return (values.length === count ? values : new Array(count).fill(values[0])) as Dealt<N, Values>;
}

type Columns<Row> = Row extends unknown ? { -readonly [Index in keyof Row]: Row[Index][] } : never;

/**
 * Calls `fn` across equally long arrays, and gives its first `count` outputs as columns.
 *
 * @example
 * const [quotients, remainders] = mapOutputs(2, (a, b) => [Math.floor(a / b), a % b], [7, 9], [2, 4]);
 */
export function mapOutputs<
  N extends number,
  Args extends unknown[],
  Row extends readonly unknown[] | [],
>(
  count: N,
  fn: (...args: NoInfer<Args>) => Row,
  ...arrays: { [Index in keyof Args]: readonly Args[Index][] }
): Columns<Outputs<N, Row>> {
  checkCount("mapOutputs", count);
  const lengths = arrays.map(({ length }) => length);
  if (lengths.some((length) => length !== lengths[0])) {
    throw new RangeError(
      `mapOutputs needs arrays of one length, but was given ${lengths.join(", ")}.`,
    );
  }
  const columns = Array.from({ length: count }, (): unknown[] => []);
  for (let index = 0; index < (lengths[0] ?? 0); index++) {
    const row = fn(...(arrays.map((array) => array[index]) as Args));
    takeOutputs("The function given to mapOutputs", count, row).forEach((value, at) =>
      columns[at]?.push(value),
    );
  }
  return columns as Columns<Outputs<N, Row>>;
}
