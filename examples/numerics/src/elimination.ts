import { add, magnitude, multiply, reciprocal } from "./dispatch.gen.js";
import { Matrix } from "./matrix.js";
import type { Scalar } from "./tower.js";
import type { Vector } from "./vector.js";

/** L·U = P·A, where `sign` is the determinant of P. */
export interface Factors {
  l: Matrix;
  u: Matrix;
  p: Matrix;
  sign: number;
}

interface Row {
  origin: number;
  values: Vector;
  multipliers: Scalar[];
}

/** Gaussian elimination with partial pivoting. */
export function eliminate(a: Matrix): Factors {
  const n = a.height;
  if (a.width !== n) throw new RangeError(`A ${n}×${a.width} matrix is not square.`);
  const waiting = a.rows.map((values, origin): Row => ({ origin, values, multipliers: [] }));
  const done: Row[] = [];
  let sign = 1;

  for (let column = 0; column < n; column++) {
    const magnitudes = waiting.map(({ values }) => magnitude(values.at(column)));
    const largest = Math.max(...magnitudes);
    const index = magnitudes.indexOf(largest);
    const pivot = waiting.splice(index, 1)[0]!;
    done.push(pivot);
    if (index % 2 === 1) sign = -sign;

    const scale = largest === 0 ? 0 : reciprocal(pivot.values.at(column));
    for (const row of waiting) {
      const multiplier = multiply(row.values.at(column), scale);
      row.multipliers.push(multiplier);
      row.values = add(row.values, multiply(multiply(-1, multiplier), pivot.values));
    }
  }

  return {
    l: Matrix.from(n, n, (i, j) => done[i]!.multipliers[j] ?? Number(i === j)),
    u: Matrix.from(n, n, (i, j) => (j < i ? 0 : done[i]!.values.at(j))),
    p: Matrix.from(n, n, (i, j) => Number(done[i]!.origin === j)),
    sign,
  };
}
