// Prints the milliseconds that a fresh process takes to import a module.
import { pathToFileURL } from "node:url";

const start = performance.now();
await import(pathToFileURL(process.argv[2]));
console.log(JSON.stringify(performance.now() - start));
