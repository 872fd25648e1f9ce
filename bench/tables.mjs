function table(header, rows) {
  const rule = header.map((_, column) => (column === 0 ? "---" : "---:"));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function figure(value, decimals = value < 100 ? 1 : 0) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-US", digits);
}

/** One table a topic. A cell has the nanoseconds on each Node. */
function callTable({ calls, contenders, nodes }, topic) {
  const rows = calls.filter((row) => row.topic === topic);
  const entrants = contenders.filter((name) => rows.some((row) => name in row.nanoseconds));
  const cell = (title, name) => {
    const times = rows.filter((row) => row.title === title).map((row) => row.nanoseconds[name]);
    return times[0] === undefined ? "" : times.map((time) => figure(time)).join(" / ");
  };
  const titles = [...new Set(rows.map((row) => row.title))];
  return table(
    [`ns on Node ${nodes.map((version) => parseInt(version)).join(" / ")}`, ...entrants],
    titles.map((title) => [title, ...entrants.map((name) => cell(title, name))]),
  );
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
  const rows = generator.map(({ title, milliseconds, mebibytes, against, reference }) => [
    title,
    figure(milliseconds, 0),
    `${against}: ${figure(reference.milliseconds, 0)}`,
    `${figure(milliseconds / reference.milliseconds, 2)}×`,
    optional(mebibytes),
  ]);
  return table(["run", "time (ms)", "against (ms)", "ratio", "peak memory (MiB)"], rows);
}

function callersLine({ callers: { calls, milliseconds } }) {
  return `\`tsc --noEmit --skipLibCheck\` 6 takes ${figure(milliseconds / 1000)} s of processor time on ${figure(calls, 0)} calls.`;
}

/** The results as Markdown. */
export function formatTables(results) {
  const sections = [results.machine];
  for (const topic of new Set(results.calls.map((row) => row.topic)))
    sections.push(callTable(results, topic));
  if (results.footprint.length > 0) sections.push(footprintTable(results));
  if (results.generator.length > 0) sections.push(generatorTable(results));
  if (results.callers) sections.push(callersLine(results));
  return sections.join("\n\n");
}
