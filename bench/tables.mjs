import { BASELINE } from "./calls/contenders.mjs";

function table(header, rows) {
  const rule = header.map((_, column) => (column === 0 ? "---" : "---:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function figure(value, decimals = value < 100 ? 1 : 0) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-US", digits);
}

function callTable({ calls, contenders }, node) {
  const unit = contenders.includes("dispatchgen") ? "dispatchgen" : BASELINE;
  const cell = (times, contender) => {
    const time = times[contender];
    if (time === undefined) return "n/a";
    if (contender === unit) return figure(time);
    const ratio = time / times[unit];
    return `${figure(time)} (${figure(ratio, ratio < 10 ? 2 : 0)}×)`;
  };
  const rows = calls
    .filter((row) => row.node === node)
    .map((row) => [row.title, ...contenders.map((name) => cell(row.nanoseconds, name))]);
  const caption = `Node ${node}: nanoseconds a call (and as a multiple of ${unit})`;
  return `${caption}\n\n${table(["workload", ...contenders], rows)}`;
}

function footprintTable({ footprint, nodes }) {
  const loads = nodes.map((node) => `load on Node ${node} (ms)`);
  const rows = footprint.map(({ contender, minifiedBytes, gzippedBytes, loadMilliseconds }) => [
    contender,
    figure(minifiedBytes / 1000),
    figure(gzippedBytes / 1000),
    ...nodes.map((node) => figure(loadMilliseconds[node])),
  ]);
  return table([footprint[0].title, "minified (kB)", "gzipped (kB)", ...loads], rows);
}

function generatorTable({ generator }) {
  const optional = (value) => (value === undefined ? "" : figure(value, 0));
  const rows = generator.map(
    ({ title, milliseconds, mebibytes, kilobytes, against, reference }) => [
      title,
      figure(milliseconds, 0),
      `${against}: ${figure(reference.milliseconds, 0)}`,
      `${figure(milliseconds / reference.milliseconds, 2)}×`,
      optional(mebibytes),
      optional(kilobytes),
    ],
  );
  return table(
    ["run", "time (ms)", "against (ms)", "ratio", "peak memory (MiB)", "output (kB)"],
    rows,
  );
}

function callersTable({ callers }) {
  const [first] = callers;
  const rows = callers.map(({ version, milliseconds, overloads }) => [
    version,
    figure(milliseconds, 0),
    `${figure(milliseconds / first.milliseconds, 2)}×`,
    overloads,
  ]);
  const title = `\`tsc --noEmit --skipLibCheck\` 6 on ${figure(first.calls, 0)} calls`;
  return table([title, "processor time (ms)", "ratio", "overloads of `add`"], rows);
}

/** The results as Markdown. */
export function formatTables(results) {
  const sections = [results.machine];
  if (results.calls.length > 0) {
    sections.push(...results.nodes.map((node) => callTable(results, node)));
  }
  if (results.footprint.length > 0) sections.push(footprintTable(results));
  if (results.generator.length > 0) sections.push(generatorTable(results));
  if (results.callers.length > 0) sections.push(callersTable(results));
  return sections.join("\n\n");
}
