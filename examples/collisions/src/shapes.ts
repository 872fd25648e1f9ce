import type { Contact } from "./contact.js";
import { collide } from "./dispatch.gen.js";
import { minus, perpendicular, unit, type Vector } from "./vector.js";

// This file imports the generated module, which imports the methods' files. That cycle is safe in
// any load order, because the subclasses are here too and no other file uses them as it loads.

export abstract class Shape {
  abstract readonly name: string;

  /** Where this shape overlaps another, if it does. */
  contactWith(other: Shape): Contact | undefined {
    return collide(this, other);
  }
}

/** A bounded, convex shape: all the points within `radius` of the figure that `corners` span. */
export abstract class Solid extends Shape {
  readonly corners: readonly Vector[];
  readonly radius: number;

  constructor(corners: readonly Vector[], radius: number) {
    super();
    this.corners = corners;
    this.radius = radius;
  }
}

export class Circle extends Solid {
  readonly name = "circle";
  readonly centre: Vector;

  constructor(centre: Vector, radius: number) {
    super([centre], radius);
    this.centre = centre;
  }
}

export class Capsule extends Solid {
  readonly name = "capsule";
  /** At right angles to its straight sides. */
  readonly normal: Vector;

  constructor(start: Vector, end: Vector, radius: number) {
    super([start, end], radius);
    this.normal = perpendicular(unit(minus(end, start)));
  }
}

/** Its corners must be convex, and in order. */
export class Polygon extends Solid {
  readonly name: string = "polygon";
  /** One for each edge. */
  readonly normals: readonly Vector[];

  constructor(corners: readonly Vector[]) {
    super(corners, 0);
    this.normals = corners.map((corner, index) =>
      perpendicular(unit(minus(corner, corners.at(index - 1) ?? corner))),
    );
  }
}

/** A rectangle along the axes. */
export class Box extends Polygon {
  override readonly name = "box";

  constructor([left, top]: Vector, [right, bottom]: Vector) {
    super([
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ]);
  }
}

/** Everything behind the line through `point`. `normal` points away from it, into the open. */
export class Wall extends Shape {
  readonly name = "wall";
  readonly point: Vector;
  readonly normal: Vector;

  constructor(point: Vector, normal: Vector) {
    super();
    this.point = point;
    this.normal = unit(normal);
  }
}
