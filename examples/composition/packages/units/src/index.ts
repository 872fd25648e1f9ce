export * from "./dispatch.gen.js";
export * from "./quantity.js";
