// Usage: npm run bench [-- name ...], where a name is a workload, a contender or a Node ("node24").
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { drawChart } from "./chart.mjs";
import { measureCallers } from "./callers/measure.mjs";
import { measureCalls } from "./calls/measure.mjs";
import { measureFootprint } from "./footprint/measure.mjs";
import { measureGenerator } from "./generator/measure.mjs";
import { findNode } from "./nodes.mjs";
import { cacheDir, rootDir } from "./paths.mjs";
import { select } from "./selection.mjs";
import { formatTables } from "./tables.mjs";

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
  console.error(`Wrote ${path.relative(process.cwd(), file)}`);
}

const names = process.argv.slice(2);
const { workloads, contenders, nodeMajors, footprint, generator, callers } = select(names);
const nodes = nodeMajors.map(findNode);

const results = {
  machine: `${os.cpus()[0].model}, ${os.availableParallelism()} cores, ${os.type()} ${os.arch()}`,
  nodes: nodes.map((node) => node.version),
  contenders,
  calls: workloads.flatMap((workload) => measureCalls(workload, contenders, nodes)),
  footprint: footprint ? measureFootprint(contenders, nodes) : [],
  generator: generator ? await measureGenerator() : [],
  callers: callers ? measureCallers() : undefined,
};

console.log(formatTables(results));
write(path.join(cacheDir, "results.json"), JSON.stringify(results, null, 2));
if (names.length === 0) write(path.join(rootDir, "docs/performance.svg"), drawChart(results));
