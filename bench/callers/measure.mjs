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

/**
 * The processor time that `tsc` takes on a project of callers. BENCH_BASELINE may name a built
 * checkout of another version, whose overloads are then measured too.
 */
export function measureCallers() {
  console.error("Measuring tsc on callers");
  const { files, calls } = callerHeavy();
  const baseline = process.env.BENCH_BASELINE;
  const versions = [
    ...(baseline
      ? [["the baseline", path.resolve(baseline, path.relative(rootDir, cliFile))]]
      : []),
    ["this checkout", cliFile],
  ].map(([version, cli]) => ({ version, cli, dir: createProject(files), times: [] }));
  try {
    for (const { dir, cli } of versions) node(dir, cli);
    // Taking turns spreads the machine's moods over both.
    for (let run = 0; run < RUNS; run++) {
      for (const { dir, times } of versions)
        times.push(Number(node(dir, "-r", CPU, TSC, "--noEmit", "--skipLibCheck")));
    }
    return versions.map(({ version, dir, times }) => {
      const lines = fs.readFileSync(path.join(dir, "src/dispatch.gen.ts"), "utf8").split("\n");
      const declarations = lines.filter((line) => /^export function add\b/.test(line));
      return { version, calls, milliseconds: median(times), overloads: declarations.length - 1 };
    });
  } finally {
    for (const { dir } of versions) fs.rmSync(dir, { recursive: true });
  }
}
