import { abs, multiply, reciprocal, subtract } from "../dispatch.gen.js";
import { Matrix } from "./matrix.js";
import type { Numeric } from "../tower.js";

/** L·U = P·A, where `sign` is the determinant of P. */
export interface Factors {
  l: Matrix;
  u: Matrix;
  p: Matrix;
  sign: number;
}

interface Row {
  origin: number;
  values: readonly Numeric[];
  multipliers: Numeric[];
}

/** Gaussian elimination with partial pivoting. */
export function eliminate(a: Matrix): Factors {
  const n = a.height;
  if (a.width !== n) throw new RangeError(`A ${n}×${a.width} matrix is not square.`);
  const waiting = a.rows.map((values, origin): Row => ({ origin, values, multipliers: [] }));
  const done: Row[] = [];
  let sign = 1;

  for (let column = 0; column < n; column++) {
    const magnitudes = waiting.map(({ values }) => Number(abs(values[column]!)));
    const largest = Math.max(...magnitudes);
    const index = magnitudes.indexOf(largest);
    const pivot = waiting.splice(index, 1)[0]!;
    done.push(pivot);
    if (index % 2 === 1) sign = -sign;

    const scale = largest === 0 ? 0 : reciprocal(pivot.values[column]!);
    for (const row of waiting) {
      const multiplier = multiply(row.values[column]!, scale);
      row.multipliers.push(multiplier);
      row.values = row.values.map((x, j) => subtract(x, multiply(multiplier, pivot.values[j]!)));
    }
  }

  return {
    l: Matrix.from(n, n, (i, j) => done[i]!.multipliers[j] ?? Number(i === j)),
    u: Matrix.from(n, n, (i, j) => (j < i ? 0 : done[i]!.values[j]!)),
    p: Matrix.from(n, n, (i, j) => Number(done[i]!.origin === j)),
    sign,
  };
}
