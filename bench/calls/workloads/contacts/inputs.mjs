import { Body, Box, Circle, Plane, Rotation, Vector, World } from "./classes.js";

const SHAPES = [new Circle(), new Box(), new Plane()];
const CONTEXT = [Vector, Vector, Rotation, Rotation, Body, Body, World].map((type) => new type());
const RUN_LENGTH = 64;

export function createCalls(length, pick) {
  const run = () => Array(RUN_LENGTH).fill([pick(SHAPES), pick(SHAPES), ...CONTEXT, false]);
  return Array.from({ length: length / RUN_LENGTH }, run).flat();
}
