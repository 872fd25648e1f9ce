import { Complex } from "complex.js";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { Fraction } from "fraction.js";
import * as mathjs from "mathjs";
import { beforeAll, expect, test } from "vitest";
import { example } from "./checkout.js";

const numerics = example("numerics", "example:numerics");

let generics, add, determinant, lu, misfit, multiply, show, size, Matrix, tally;
beforeAll(async () => {
  generics = await numerics.load("dispatch.gen.js");
  ({ add, determinant, lu, misfit, multiply, show, size } = generics);
  ({ Matrix } = await numerics.load("algebra/matrix.js"));
  ({ tally } = await numerics.load("algebra/tally.js"));
});

const half = new Fraction(1, 2);
const i = new Complex(0, 1);

const exact = (rows: number[][]) =>
  Matrix.of(...rows.map((row) => row.map((x) => new Fraction(x))));

/** Small entries, so that zero pivots and singular matrices are common. */
const squares = fc.integer({ min: 1, max: 5 }).chain((n) => {
  const length = { minLength: n, maxLength: n };
  return fc.array(fc.array(fc.integer({ min: -2, max: 2 }), length), length);
});
const forSquares = (check: (rows: number[][]) => void) =>
  fc.assert(fc.property(squares, check), { seed: 1, numRuns: 200 });

/** Expansion along the first row, which shares nothing with the example. */
const expand = ([first, ...rest]: number[][]): number =>
  first?.reduce(
    (sum, x, j) => sum + (-1) ** j * x * expand(rest.map((row) => row.filter((_, k) => k !== j))),
    0,
  ) ?? 1;

test.each([
  [2, 3, Number, "5", "6"],
  [2, half, Fraction, "5/2", "1"],
  [half, half, Fraction, "1", "1/4"],
  [2, i, Complex, "2 + i", "2i"],
  [half, i, Complex, "0.5 + i", "0.5i"],
  [i, i, Complex, "2i", "-1"],
])("%s and %s meet at the higher type", (a, b, type, sum, product) => {
  const results = [add(a, b), add(b, a), multiply(a, b), multiply(b, a)];
  expect(results.map(show)).toEqual([sum, sum, product, product]);
  for (const result of results) expect(Object(result)).toBeInstanceOf(type);
});

/** Each scalar as ours and as mathjs's, which has its own copies of the classes. */
const quarters = fc.integer({ min: -12, max: 12 }).map((n) => n / 4);
const whole = fc.integer({ min: -3, max: 3 });
const same = <T>(values: fc.Arbitrary<T>) => values.map((value) => [value, value]);
const KINDS = {
  number: same(quarters),
  bigint: same(whole.map(BigInt)),
  boolean: same(fc.boolean()),
  string: same(fc.oneof(quarters, whole).map(String)),
  Decimal: quarters.map((x) => [new Decimal(x), mathjs.bignumber(x)]),
  Fraction: fc
    .tuple(whole, fc.constantFrom(1, 2, 4))
    .map(([n, d]) => [new Fraction(n, d), mathjs.fraction(n, d)]),
  Complex: fc
    .tuple(quarters, quarters)
    .map(([re, im]) => [new Complex(re, im), mathjs.complex(re, im)]),
};
type Kind = keyof typeof KINDS;

const scalars = (...without: Kind[]) =>
  fc.oneof(
    ...Object.entries(KINDS).flatMap(([kind, pairs]) => (without.includes(kind) ? [] : pairs)),
  );

const together = (pairs: unknown[][]) => [0, 1].map((side) => pairs.map((pair) => pair[side]));

const nested = (scalar: fc.Arbitrary<unknown[]>, [length, ...inner]: number[]) =>
  length === undefined
    ? scalar
    : fc.array(nested(scalar, inner), { minLength: length, maxLength: length }).map(together);

/** Argument lists, for each list of the arguments' dimensions. */
const calls = (scalar: fc.Arbitrary<unknown[]>, ...forms: number[][][]) =>
  fc.oneof(
    ...forms.map((form) => fc.tuple(...form.map((sizes) => nested(scalar, sizes))).map(together)),
  );

/** A result's type and value, or that the call threw. */
function outcome(call: () => unknown) {
  const describe = (value) => {
    if (Array.isArray(value)) return value.map(describe);
    if (typeof value !== "object") return `${typeof value} ${value}`;
    if ("im" in value) return `Complex ${value.re} ${value.im}`;
    return "toFraction" in value && "n" in value
      ? `Fraction ${value.toFraction()}`
      : `Decimal ${value}`;
  };
  try {
    return describe(call());
  } catch {
    return "throws";
  }
}

const ONE = [[[]], [[3]], [[2, 2]], [[2, 1, 2]]];
const TWO = [
  [[], []],
  [[], []],
  [[], []],
  [[2], []],
  [[], [2, 2]],
  [[2], [2]],
  [
    [2, 1],
    [2, 1],
  ],
  [[2], [3]],
];
const MANY = [
  [[], [], []],
  [[], [], [], []],
  [[], [2], [2]],
];
const PRODUCTS = [
  [[2, 2], [2]],
  [[2], [2, 2]],
  [
    [1, 2],
    [2, 2],
  ],
];
const SCALINGS = [...TWO, ...MANY].filter((form) => form.filter(({ length }) => length).length < 2);
/** mathjs conjugates the first of two vectors, which also turns its bigints into numbers. */
const DOT_PRODUCTS = [
  [[2], [2]],
  [[2], [3]],
  [[], [2], [2]],
];
const LISTS = [[[], []], [[], [], [], []], [[3]], [[2, 2]]];

/** mathjs has no conversion from bigint or boolean to Complex, so those are drawn apart. */
const mixed = (...forms: number[][][]) =>
  fc.oneof(calls(scalars("bigint", "boolean"), ...forms), calls(scalars("Complex"), ...forms));

test.each([
  ["add", "add", mixed(...TWO, ...MANY)],
  ["subtract", "subtract", mixed(...TWO)],
  [
    "multiply",
    "multiply",
    fc.oneof(mixed(...SCALINGS, ...PRODUCTS), calls(scalars("Complex", "bigint"), ...DOT_PRODUCTS)),
  ],
  ["negate", "unaryMinus", mixed(...ONE)],
  ["abs", "abs", mixed(...ONE)],
  ["equal", "equal", mixed(...TWO)],
  ["sum", "sum", mixed(...LISTS)],
  // mathjs compares a Fraction with a Decimal, though it will not add them, and parses a string that wins.
  [
    "max",
    "max",
    fc.oneof(
      ...(["Decimal", "Fraction"] as const).map((kind) =>
        calls(scalars("Complex", "string", kind), ...LISTS),
      ),
    ),
  ],
])("%s gives the types and values of mathjs's %s", (name, theirName, drawn) => {
  const results = fc.sample(drawn, { seed: 14, numRuns: 1500 }).map(([ours, theirs]) => {
    const expected = outcome(() => mathjs[theirName](...theirs));
    const call = `${name}(${outcome(() => ours)})`;
    expect([call, outcome(() => generics[name](...ours))]).toEqual([call, expected]);
    return expected;
  });
  expect(results.filter((result) => result !== "throws").length).toBeGreaterThan(750);
});

test("where it goes beyond mathjs or stops short of it", () => {
  expect(show(add(1n, i))).toBe("1 + i");
  expect(() => generics.max(half, new Decimal(1))).toThrow("does not mix with a Decimal");
  expect(() => add([1, 2], [[1], [2]])).toThrow("The arrays differ in depth.");
  expect(show(multiply([i], [i]))).toBe("-1");
  expect(generics.max("2", half)).toBe("2");
  expect(generics.equal(0.1 + 0.2, 0.3)).toBe(false);
});

test("one algorithm serves each type, and mixed arguments meet at the highest", () => {
  const { interpolate } = generics;
  const results = [
    interpolate(1, 3, 0.25),
    interpolate(1n, 3n, 2n),
    interpolate(0, "1", new Decimal("0.1")),
    interpolate(true, 4n, half),
    interpolate(half, i, 1),
  ];
  expect(outcome(() => results)).toEqual([
    "number 1.5",
    "bigint 5",
    "Decimal 0.1",
    "Fraction 5/2",
    "Complex 0 1",
  ]);
});

test("matrices mix their scalars", () => {
  const m = Matrix.of([1, i], [half, 0]);
  expect([add(m, m), multiply(half, m)].map(show)).toEqual([
    "[[2, 2i], [1, 0]]",
    "[[1/2, 0.5i], [1/4, 0]]",
  ]);
  expect(show(multiply(Matrix.of([1, 2], [3, 4]), Matrix.of([5], [6])))).toBe("[[17], [39]]");
  expect(() => add([1, half], [1])).toThrow("The sizes 2 and 1 do not agree.");
  expect(() => add([1], m)).toThrow("No method matches add(Array, Matrix)");
});

test("two outputs: L·U = A", () => {
  forSquares((rows) => {
    const [l, u] = lu.outputs(2, exact(rows));
    expect(show(multiply(l, u))).toBe(show(exact(rows)));
  });
});

test("three outputs: L·U = P·A, with L and U triangular and P a permutation", () => {
  forSquares((rows) => {
    const [l, u, p] = lu.outputs(3, exact(rows));
    expect(show(multiply(l, u))).toBe(show(multiply(p, exact(rows))));
    const ones = multiply(p, p.transposed());
    for (const row of rows.keys()) {
      expect([show(l.at(row, row)), ones.at(row, row)]).toEqual(["1", 1]);
      for (let left = 0; left < row; left++) {
        expect([l.at(left, row), u.at(row, left), ones.at(row, left)]).toEqual([0, 0, 0]);
      }
    }
  });
});

test("lu takes complex entries, and refuses what it cannot serve", () => {
  const a = Matrix.of([1, i], [multiply(2, i), half]);
  expect(show(multiply(...lu.outputs(2, a)))).toBe("[[1, i], [2i, 0.5]]");
  expect(() => lu.outputs(4, a)).toThrow(expect.objectContaining({ name: "NoMethodError" }));
  expect(() => lu.outputs(2, Matrix.of([1, 2]))).toThrow("A 1×2 matrix is not square.");
});

test("size gives any number of outputs", () => {
  const wide = Matrix.of([1, 2, 3], [4, 5, 6]);
  expect([0, 1, 2, 4].map((n) => size.outputs(n, wide))).toEqual([
    [],
    [[2, 3]],
    [2, 3],
    [2, 3, 1, 1],
  ]);
  expect([wide, [1, 2], half].map(size).join(" ")).toBe("2,3 2,1 1,1");
});

test("the determinant and its derivative are right", () => {
  forSquares((rows) => {
    const [value, derivative] = determinant.outputs(2, exact(rows));
    // The determinant is linear in each entry, so a step of 1 gives the slope exactly.
    const stepped = (r: number, c: number) => rows.with(r, rows[r].with(c, rows[r][c] + 1));
    const slopes = rows.map((row, r) => row.map((_, c) => expand(stepped(r, c)) - expand(rows)));
    expect([show(value), show(derivative)]).toEqual([String(expand(rows)), show(exact(slopes))]);
  });
});

test("the derivative is computed only for a second output, through the wrapper too", () => {
  const a = exact([
    [1, 2],
    [3, 4],
  ]);
  tally.derivatives = 0;
  expect([determinant(a), misfit(a, 1), ...misfit.outputs(1, a, 1)].map(show)).toEqual([
    "-2",
    "9",
    "9",
  ]);
  expect(tally.derivatives).toBe(0);
  expect(misfit.outputs(2, a, 1).map(show)).toEqual(["9", "[[-24, 18], [12, -6]]"]);
  expect(tally.derivatives).toBe(1);
});
