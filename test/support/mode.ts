/** Whether this is `npm run test:long`, which has time for larger draws and more compilers. */
export const IS_LONG = process.env.MODE === "long";
