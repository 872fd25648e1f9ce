import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { cacheDir } from "./paths.mjs";

// Not a devDependency: its `node` command would shadow the real one in every npm script.
function install(major) {
  const dir = path.join(cacheDir, `node-${major}`);
  const name = process.platform === "win32" ? "node.exe" : "node";
  const binary = path.join(dir, "node_modules/node/bin", name);
  if (!fs.existsSync(binary)) {
    console.error(`Installing Node ${major} from the npm registry`);
    fs.mkdirSync(dir, { recursive: true });
    execSync(`npm install --prefix . --no-audit --no-fund node@${major}`, { cwd: dir });
  }
  return binary;
}

/** A Node of this major version; `run` starts a script in it and parses the JSON that it prints. */
export function findNode(major) {
  const binary = process.version.startsWith(`v${major}.`) ? process.execPath : install(major);
  const output = (...args) => execFileSync(binary, args, { encoding: "utf8" });
  return {
    version: output("--print", "process.versions.node").trim(),
    run: (script, ...args) => JSON.parse(output(script, ...args)),
  };
}
