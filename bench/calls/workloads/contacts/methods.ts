import type { Body, Box, Circle, Plane, Rotation, Vector, World } from "./classes.js";

/** A physics engine hands each contact routine the same context, beside the two shapes. */
type Context = [
  at: Vector,
  otherAt: Vector,
  turn: Rotation,
  otherTurn: Rotation,
  body: Body,
  otherBody: Body,
  world: World,
  justTest: boolean,
];
type Contact<A, B> = (a: A, b: B, ...context: Context) => number;

/** @method contact */
export const circleCircle: Contact<Circle, Circle> = () => 0;

/** @method contact */
export const circleBox: Contact<Circle, Box> = () => 1;

/** @method contact */
export const circlePlane: Contact<Circle, Plane> = () => 2;

/** @method contact */
export const boxCircle: Contact<Box, Circle> = () => 3;

/** @method contact */
export const boxBox: Contact<Box, Box> = () => 4;

/** @method contact */
export const boxPlane: Contact<Box, Plane> = () => 5;

/** @method contact */
export const planeCircle: Contact<Plane, Circle> = () => 6;

/** @method contact */
export const planeBox: Contact<Plane, Box> = () => 7;

/** @method contact */
export const planePlane: Contact<Plane, Plane> = () => 8;
