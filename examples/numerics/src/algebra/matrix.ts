import type { Numeric } from "../tower.js";

export type Row = readonly Numeric[];

/** Unlike a nested array, it is known to have two dimensions. */
export class Matrix {
  readonly rows: readonly Row[];
  readonly height: number;
  readonly width: number;

  constructor(rows: readonly Row[]) {
    this.rows = rows;
    this.height = rows.length;
    this.width = rows[0]?.length ?? 0;
    if (rows.some(({ length }) => length !== this.width)) {
      throw new RangeError("The rows of a matrix must be equally long.");
    }
  }

  static of(...rows: Row[]): Matrix {
    return new Matrix(rows);
  }

  static from(height: number, width: number, entry: (i: number, j: number) => Numeric): Matrix {
    const row = (i: number): Row => Array.from({ length: width }, (_, j) => entry(i, j));
    return new Matrix(Array.from({ length: height }, (_, i) => row(i)));
  }

  at(i: number, j: number): Numeric {
    return this.rows[i]![j]!;
  }

  transposed(): Matrix {
    return Matrix.from(this.width, this.height, (i, j) => this.at(j, i));
  }
}
