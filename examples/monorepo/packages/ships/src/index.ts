export * from "./dispatch.gen.js";
export { Ship } from "./ship.js";
