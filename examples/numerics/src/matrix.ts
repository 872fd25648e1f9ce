import type { Scalar } from "./tower.js";
import { Vector } from "./vector.js";

export class Matrix {
  readonly rows: readonly Vector[];
  readonly height: number;
  readonly width: number;

  constructor(rows: readonly Vector[]) {
    this.rows = rows;
    this.height = rows.length;
    this.width = rows[0]?.length ?? 0;
    if (rows.some(({ length }) => length !== this.width)) {
      throw new RangeError("The rows of a matrix must be equally long.");
    }
  }

  static of(...rows: (readonly Scalar[])[]): Matrix {
    return new Matrix(rows.map((row) => new Vector(row)));
  }

  static from(height: number, width: number, entry: (i: number, j: number) => Scalar): Matrix {
    const row = (i: number): Vector =>
      new Vector(Array.from({ length: width }, (_, j) => entry(i, j)));
    return new Matrix(Array.from({ length: height }, (_, i) => row(i)));
  }

  row(i: number): Vector {
    return this.rows[i]!;
  }

  at(i: number, j: number): Scalar {
    return this.row(i).at(j);
  }

  transposed(): Matrix {
    return Matrix.from(this.width, this.height, (i, j) => this.at(j, i));
  }
}
