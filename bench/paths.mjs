import path from "node:path";
import { fileURLToPath } from "node:url";

export const rootDir = fileURLToPath(new URL("..", import.meta.url));
export const cacheDir = path.join(rootDir, "node_modules/.cache/dispatchgen-bench");
export const cliFile = path.join(rootDir, "dist/cli/main.js");
