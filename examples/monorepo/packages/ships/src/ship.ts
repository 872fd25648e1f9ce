import { Body } from "@arcade/core";

export class Ship extends Body {
  readonly name: string = "ship";
  readonly shields: number = 3;
}

/** @method collide */
export function deflect(ship: Ship, other: Body): string {
  return `the ship's ${ship.shields} shields deflect the ${other.name}`;
}
