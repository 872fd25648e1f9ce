export * from "./algorithms.js";
export * from "./dispatch.gen.js";
export * from "./operations.js";
export * from "./rules.js";
