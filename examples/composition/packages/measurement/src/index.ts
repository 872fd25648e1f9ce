export * from "./dispatch.gen.js";
export * from "./measurement.js";
