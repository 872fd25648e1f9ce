import { Asteroid, simulate } from "@arcade/core";
import { Mine } from "@arcade/mines";
import { Ship } from "@arcade/ships";
import "./dispatch.gen.js";

for (const line of simulate([new Ship(), new Asteroid(), new Mine()])) console.log(line);
