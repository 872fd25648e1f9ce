import type { Shape } from "./shapes.js";
import type { Vector } from "./vector.js";

/** Moving the second shape by `depth` along `normal` is the shortest way to part the two. */
export interface Contact {
  readonly point: Vector;
  readonly normal: Vector;
  readonly depth: number;
}

/**
 * Where two shapes overlap, if they do.
 *
 * @generic
 * @allow missing-method - Walls never move, so two of them are never tested.
 */
export type Collide = (a: Shape, b: Shape) => Contact | undefined;
