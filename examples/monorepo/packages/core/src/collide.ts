import type { Asteroid, Body } from "./bodies.js";

/**
 * What happens when `a` runs into `b`.
 * @generic @open
 */
export type Collide = (a: Body, b: Body) => string;

/** @method collide */
export function bounce(a: Body, b: Body): string {
  return `the ${a.name} bounces off the ${b.name}`;
}

/** @method collide */
export function merge(a: Asteroid, b: Asteroid): string {
  return `the asteroids merge into one of ${a.tonnes + b.tonnes} tonnes`;
}
