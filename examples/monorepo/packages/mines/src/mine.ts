import { Body } from "@arcade/core";

export class Mine extends Body {
  readonly name: string = "mine";
  readonly charge: number = 2;
}

/** @method collide */
export function explode(other: Body, _mine: Mine): string {
  return `the mine blows up the ${other.name}`;
}
