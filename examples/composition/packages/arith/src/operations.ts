import type { Binary } from "./rules.js";

/** @generic @open */
export type Add = Binary<"add">;
/** @generic @open */
export type Sub = Binary<"sub">;
/** @generic @open */
export type Mul = Binary<"mul">;
/** @generic @open */
export type Div = Binary<"div">;

/** @method add */
export const addNumbers = (a: number, b: number): number => a + b;
/** @method sub */
export const subNumbers = (a: number, b: number): number => a - b;
/** @method mul */
export const mulNumbers = (a: number, b: number): number => a * b;
/** @method div */
export const divNumbers = (a: number, b: number): number => a / b;
