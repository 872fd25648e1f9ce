export type Vector = readonly [x: number, y: number];

export const plus = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1]];
export const times = ([x, y]: Vector, factor: number): Vector => [x * factor, y * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1];
export const length = ([x, y]: Vector): number => Math.hypot(x, y);
export const perpendicular = ([x, y]: Vector): Vector => [-y, x];

/** The zero vector has no direction, so any will do for it. */
export function unit(vector: Vector): Vector {
  return length(vector) === 0 ? [1, 0] : times(vector, 1 / length(vector));
}
