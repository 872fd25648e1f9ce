/** @method combine */
export const numbers = (a: number, b: number) => a + b;

/** @method combine */
export const strings = (a: string, b: string) => a.length + b.length;

/** @method combine */
export const stringAndNumber = (a: string, b: number) => a.length * b;

/** @method combine */
export const numberAndString = (a: number, b: string) => a - b.length;

/** @method combine */
export const booleans = (a: boolean, b: boolean) => (a === b ? -1 : -2);

/** @method combine */
export const others = (_a: unknown, _b: unknown) => -3;
