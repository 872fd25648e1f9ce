import type { Complex } from "complex.js";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";
import type { Matrix } from "./algebra/matrix.js";
import { show } from "./dispatch.gen.js";
import type { Nested, Scalar } from "./tower.js";

/** @method show */
export const showPlain = (x: number | boolean | string | Decimal | Complex): string => x.toString();

/** @method show */
export const showBigint = (x: bigint): string => `${x}n`;

/** @method show */
export const showFraction = (x: Fraction): string => x.toFraction();

/** @method show */
export const showArray = (xs: Nested<Scalar>): string => `[${xs.map((x) => show(x)).join(", ")}]`;

/** @method show */
export const showMatrix = (x: Matrix): string => show(x.rows);
