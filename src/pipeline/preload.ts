export { preloadCompiler } from "../analyzer/program/preload.js";
