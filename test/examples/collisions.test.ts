import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { Folder, ROOT, succeeds } from "../support/project.js";
import { example } from "./checkout.js";

const collisions = example("collisions", "example:collisions");

type Point = [number, number];

// eslint-disable-next-line @typescript-eslint/no-explicit-any
let shapes: any;
beforeAll(async () => void (shapes = await collisions.load("shapes.js")));

const dot = (a: Point, b: Point) => a[0] * b[0] + a[1] * b[1];
const towards = (angle: number): Point => [Math.cos(angle), Math.sin(angle)];
const around = ([x, y]: Point, radius: number, angle: number): Point => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
];
const turn = (steps: number) =>
  Array.from({ length: steps }, (_, at) => (2 * Math.PI * at) / steps);
const disc = (centre: Point, radius: number) =>
  turn(360).map((angle) => around(centre, radius, angle));

/** Each makes a shape, and points whose convex hull it is. */
const SOLIDS: Record<string, (at: Point, size: number, angle: number) => [unknown, Point[]]> = {
  circle: (at, size) => [new shapes.Circle(at, size), disc(at, size)],
  capsule: (at, size, angle) => {
    const ends = [at, around(at, 2 * size, angle)];
    return [new shapes.Capsule(...ends, size / 2), ends.flatMap((end) => disc(end, size / 2))];
  },
  polygon: (at, size, angle) => {
    const corners = [0, 1, 2.5, 4, 5].map((step) => around(at, size, angle + step));
    return [new shapes.Polygon(corners), corners];
  },
  box: ([x, y], size, angle) => {
    const [right, bottom] = [x + size, y + 0.5 + angle / 3];
    const corners = [x, right].flatMap((across) =>
      [y, bottom].map((down): Point => [across, down]),
    );
    return [new shapes.Box([x, y], [right, bottom]), corners];
  },
};

const between = (min: number, max: number) => fc.nat(1e6).map((n) => min + ((max - min) * n) / 1e6);
const placing = fc.tuple(
  fc.tuple(between(-2, 2), between(-2, 2)),
  between(0.5, 2),
  between(0, 6.28),
);
const pairs = fc.sample(fc.noBias(fc.tuple(placing, placing)), { seed: 1, numRuns: 30 });

const reach = (points: Point[], direction: Point) =>
  points.reduce((most, point) => Math.max(most, dot(point, direction)), -Infinity);
const overlapAlong = (a: Point[], b: Point[], [x, y]: Point) =>
  reach(a, [x, y]) + reach(b, [-x, -y]);

const names = Object.keys(SOLIDS);

test.each(names.flatMap((a) => names.map((b) => [a, b])))(
  "a %s and a %s part as trying every direction finds",
  (first, second) => {
    const touching = pairs.filter(([one, other]) => {
      const [[a, ofA], [b, ofB]] = [SOLIDS[first](...one), SOLIDS[second](...other)];
      const contact = shapes.Shape.prototype.contactWith.call(a, b);
      const least = Math.min(...turn(1440).map((angle) => overlapAlong(ofA, ofB, towards(angle))));
      expect(Math.abs((contact?.depth ?? 0) - Math.max(0, least))).toBeLessThan(0.01);
      if (!contact) return false;
      expect(overlapAlong(ofA, ofB, contact.normal)).toBeCloseTo(contact.depth, 3);
      // Moved halfway to either side, the point lies on that shape.
      for (const [points, sign] of [
        [ofA, 1],
        [ofB, -1],
      ] as const) {
        const on = around(
          contact.point,
          (sign * contact.depth) / 2,
          Math.atan2(contact.normal[1], contact.normal[0]),
        );
        const gaps = turn(90).map(
          (angle) => dot(on, towards(angle)) - reach(points, towards(angle)),
        );
        expect(Math.max(...gaps)).toBeLessThan(0.001);
      }
      return true;
    });
    expect(touching.length).toBeGreaterThan(3);
    expect(touching.length).toBeLessThan(pairs.length);
  },
);

test.each(names)("a wall pushes a %s out by its deepest point, in either order", (name) => {
  const depths = pairs.map(([one, [point, , angle]]) => {
    const [solid, points] = SOLIDS[name](...one);
    const [x, y] = towards(angle);
    const wall = new shapes.Wall(point, [x, y]);
    const depth = Math.max(0, dot(point, [x, y]) + reach(points, [-x, -y]));
    const contacts = [wall.contactWith(solid), wall.contactWith.call(solid, wall)];
    const expected = [1, -1].map((sign) => ({
      depth: expect.closeTo(depth, 3),
      normal: [expect.closeTo(sign * x), expect.closeTo(sign * y)],
    }));
    expect(contacts).toMatchObject(depth > 0 ? expected : [undefined, undefined]);
    return depth;
  });
  expect(new Set(depths.map(Math.sign))).toEqual(new Set([0, 1]));
});

test("the committed picture is the one that it writes", () => {
  const file = "examples/collisions/contacts.svg";
  expect(new Folder(ROOT).read(file)).toBe(collisions.root.read(file));
});

test.each(["shapes", "dispatch.gen", "collisions", "svg"])(
  "it loads with %s first",
  async (name) => {
    await succeeds(collisions.app.node(`dist/${name}.js`));
  },
);
