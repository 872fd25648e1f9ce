import type { Contact } from "./contact.js";
import { contactAt, leadingCorners, leastOverlap, reach } from "./overlap.js";
import type { Box, Capsule, Circle, Polygon, Solid, Wall } from "./shapes.js";
import { dot, minus, times, unit, type Vector } from "./vector.js";

/** The same contact, as the other shape sees it. */
export function reversed(contact: Contact | undefined): Contact | undefined {
  return contact && { ...contact, normal: times(contact.normal, -1) };
}

/** A round part can touch along the line from its centre to any corner of the other shape. */
function cornerToCorner(a: Solid, b: Solid): Vector[] {
  return a.corners.flatMap((from) => b.corners.map((to) => unit(minus(to, from))));
}

/** @method collide */
export function circles(a: Circle, b: Circle): Contact | undefined {
  return leastOverlap(a, b, [unit(minus(b.centre, a.centre))]);
}

/** @method collide @symmetric reversed */
export function circleCapsule(circle: Circle, capsule: Capsule): Contact | undefined {
  return leastOverlap(circle, capsule, [capsule.normal, ...cornerToCorner(circle, capsule)]);
}

/** @method collide @symmetric reversed */
export function circlePolygon(circle: Circle, polygon: Polygon): Contact | undefined {
  return leastOverlap(circle, polygon, [...polygon.normals, ...cornerToCorner(circle, polygon)]);
}

/** @method collide */
export function capsules(a: Capsule, b: Capsule): Contact | undefined {
  return leastOverlap(a, b, [a.normal, b.normal, ...cornerToCorner(a, b)]);
}

/** @method collide @symmetric reversed */
export function capsulePolygon(capsule: Capsule, polygon: Polygon): Contact | undefined {
  const axes = [capsule.normal, ...polygon.normals, ...cornerToCorner(capsule, polygon)];
  return leastOverlap(capsule, polygon, axes);
}

/** @method collide */
export function polygons(a: Polygon, b: Polygon): Contact | undefined {
  return leastOverlap(a, b, [...a.normals, ...b.normals]);
}

/**
 * More specific than `polygons`: two axes do the work of eight.
 *
 * @method collide
 */
export function boxes(a: Box, b: Box): Contact | undefined {
  return leastOverlap(a, b, [
    [1, 0],
    [0, 1],
  ]);
}

/** @method collide @symmetric reversed */
export function wallSolid({ point, normal }: Wall, solid: Solid): Contact | undefined {
  const [surface, inward] = [dot(point, normal), times(normal, -1)];
  const depth = surface + reach(solid, inward);
  return contactAt(normal, surface, depth, [leadingCorners(solid, inward)]);
}
