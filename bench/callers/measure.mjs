import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { median } from "../median.mjs";
import { cliFile, rootDir } from "../paths.mjs";
import { createProject } from "../project.mjs";
import { callerHeavy } from "./sources.mjs";

const RUNS = 5;
const CPU = fileURLToPath(new URL("report-cpu.cjs", import.meta.url));
const TSC = path.join(rootDir, "node_modules/typescript/bin/tsc");

function node(dir, ...args) {
  return execFileSync(process.execPath, args, { cwd: dir, encoding: "utf8" });
}

/** The processor time that `tsc` takes on a project of callers. */
export function measureCallers() {
  console.error("Measuring tsc on callers");
  const { files, calls } = callerHeavy();
  const dir = createProject(files);
  try {
    node(dir, cliFile);
    const time = () => Number(node(dir, "-r", CPU, TSC, "--noEmit", "--skipLibCheck"));
    return { calls, milliseconds: median(Array.from({ length: RUNS }, time)) };
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
}
