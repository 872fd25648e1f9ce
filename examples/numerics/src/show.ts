import type { Complex } from "complex.js";
import type { Fraction } from "fraction.js";
import { show } from "./dispatch.gen.js";
import type { Matrix } from "./matrix.js";
import type { Vector } from "./vector.js";

/** @method show */
export const showPlain = (x: number | Complex): string => x.toString();

/** @method show */
export const showFraction = (x: Fraction): string => x.toFraction();

/** @method show */
export const showVector = (x: Vector): string => `[${x.entries.map(show).join(", ")}]`;

/** @method show */
export const showMatrix = (x: Matrix): string => `[${x.rows.map(show).join(", ")}]`;
