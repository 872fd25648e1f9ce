export * from "./dispatch.gen.js";
export * from "./dual.js";
