import { execFileSync } from "node:child_process";
import fs from "node:fs";

// Each TypeScript version under test claims the `tsc` command, so the build names its own by path.
// The native compiler is the quickest; `npm run typecheck` asks TypeScript 6.
const tsc = "node_modules/typescript-7/bin/tsc";

// Files that the sources no longer have must not be packed.
fs.rmSync("dist", { recursive: true, force: true });
try {
  for (const project of ["tsconfig.json", "scripts/tsconfig.esm.json"]) {
    execFileSync(process.execPath, [tsc, "-p", project], { stdio: "inherit" });
  }
  execFileSync(process.execPath, ["scripts/link-runtime.mjs"], { stdio: "inherit" });
} catch {
  process.exit(1);
}
fs.writeFileSync("dist/esm/package.json", '{ "type": "module" }\n');
fs.chmodSync("dist/cli/main.js", 0o755);
