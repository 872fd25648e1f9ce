export * from "./bodies.js";
export * from "./dispatch.gen.js";
export * from "./simulate.js";
