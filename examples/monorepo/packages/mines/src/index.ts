export * from "./dispatch.gen.js";
export { Mine } from "./mine.js";
