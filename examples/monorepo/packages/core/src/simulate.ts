import type { Body } from "./bodies.js";
import { collide } from "./dispatch.gen.js";

/** Runs each body into the later ones. It works on bodies that this package has never heard of. */
export function simulate(bodies: readonly Body[]): string[] {
  return bodies.flatMap((a, index) => bodies.slice(index + 1).map((b) => collide(a, b)));
}
