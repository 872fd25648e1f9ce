import type { Contact } from "./contact.js";
import type { Solid } from "./shapes.js";
import { dot, perpendicular, plus, times, type Vector } from "./vector.js";

const TOLERANCE = 1e-9;

/** How far a solid extends in a direction. */
export function reach({ corners, radius }: Solid, direction: Vector): number {
  return Math.max(...corners.map((corner) => dot(corner, direction))) + radius;
}

/** The corners that lie farthest in a direction: one, or both ends of an edge. */
export function leadingCorners(solid: Solid, direction: Vector): Vector[] {
  const farthest = reach(solid, direction) - solid.radius;
  return solid.corners.filter((corner) => dot(corner, direction) > farthest - TOLERANCE);
}

/** The contact halfway into an overlap that ends at `surface`, amid the part that all `faces` share. */
export function contactAt(
  normal: Vector,
  surface: number,
  depth: number,
  faces: readonly (readonly Vector[])[],
): Contact | undefined {
  if (depth <= 0) return undefined;
  const tangent = perpendicular(normal);
  const spans = faces.map((face) => face.map((corner) => dot(corner, tangent)));
  const start = Math.max(...spans.map((span) => Math.min(...span)));
  const end = Math.min(...spans.map((span) => Math.max(...span)));
  const point = plus(times(normal, surface - depth / 2), times(tangent, (start + end) / 2));
  return { point, normal, depth };
}

/** Two convex shapes are apart if their shadows on some axis are. `axes` are the unit vectors to try. */
export function leastOverlap(a: Solid, b: Solid, axes: readonly Vector[]): Contact | undefined {
  const overlapAlong = (normal: Vector): number => reach(a, normal) + reach(b, times(normal, -1));
  const normal = axes
    .flatMap((axis) => [axis, times(axis, -1)])
    .reduce((best, each) => (overlapAlong(each) < overlapAlong(best) ? each : best));
  const faces = [leadingCorners(a, normal), leadingCorners(b, times(normal, -1))];
  return contactAt(normal, reach(a, normal), overlapAlong(normal), faces);
}
