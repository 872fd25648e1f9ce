import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";

// Each TypeScript version under test claims the `tsc` command, so the build names its own by path.
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

try {
  execFileSync(process.execPath, [tsc], { stdio: "inherit" });
} catch {
  process.exit(1);
}
fs.chmodSync("dist/cli/main.js", 0o755);
