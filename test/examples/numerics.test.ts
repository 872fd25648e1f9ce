import { Complex } from "complex.js";
import fc from "fast-check";
import { Fraction } from "fraction.js";
import { beforeAll, expect, test } from "vitest";
import { example } from "./checkout.js";

const numerics = example("numerics", "example:numerics");

let add, determinant, lu, misfit, multiply, show, size, Matrix, Vector, tally;
beforeAll(async () => {
  ({ add, determinant, lu, misfit, multiply, show, size } = await numerics.load("dispatch.gen.js"));
  ({ Matrix } = await numerics.load("matrix.js"));
  ({ Vector } = await numerics.load("vector.js"));
  ({ tally } = await numerics.load("tally.js"));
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

test("vectors and matrices mix their scalars", () => {
  const v = new Vector([1, half]);
  const m = Matrix.of([1, i], [half, 0]);
  expect(
    [add(v, v), add(m, m), multiply(v, v), multiply(m, v), multiply(half, m)].map(show),
  ).toEqual(["[2, 1]", "[[2, 2i], [1, 0]]", "5/4", "[1 + 0.5i, 1/2]", "[[1/2, 0.5i], [1/4, 0]]"]);
  expect(show(multiply(Matrix.of([1, 2], [3, 4]), Matrix.of([5], [6])))).toBe("[[17], [39]]");
  expect(() => add(v, new Vector([1]))).toThrow("The sizes 2 and 1 do not agree.");
  expect(() => add(v, m)).toThrow("No method matches add(Vector, Matrix)");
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
  expect([wide, new Vector([1, 2]), half].map(size).join(" ")).toBe("2,3 2,1 1,1");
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
