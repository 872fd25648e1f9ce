import type { Mine } from "@arcade/mines";
import type { Ship } from "@arcade/ships";

/**
 * Both plugins claim this pair, so without this method the app does not generate.
 * @method collide
 */
export function absorb(ship: Ship, mine: Mine): string {
  return `the mine leaves the ship ${ship.shields - mine.charge} shield`;
}
