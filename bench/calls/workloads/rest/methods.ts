/** @method join */
export const numbers = (first: number, ...rest: number[]) => first + rest.length;

/** @method join */
export const strings = (first: string, ...rest: string[]) => first.length * 10 + rest.length;

/** @method join */
export const mixed = (...values: unknown[]) => -values.length;
