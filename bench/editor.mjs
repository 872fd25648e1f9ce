// Usage: node bench/editor.mjs, after a build. Times tsserver's answers on the numerics example,
// each after an edit, with the plugin and without it.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { median } from "./median.mjs";
import { cacheDir, rootDir } from "./paths.mjs";

const EDITS = 5;
const [CALLER, METHODS] = ["main.ts", "arithmetic/add.ts"].map((name) =>
  path.join(rootDir, "examples/numerics/src", name),
);

function startServer(hasPlugin) {
  const link = path.join(cacheDir, "editor/node_modules/dispatchgen");
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.rmSync(link, { force: true });
  fs.symlinkSync(rootDir, link, "junction");
  const plugin = ["--globalPlugins", "dispatchgen", "--pluginProbeLocations"];
  const child = spawn(process.execPath, [
    path.join(rootDir, "node_modules/typescript/lib/tsserver.js"),
    "--disableAutomaticTypingAcquisition",
    ...(hasPlugin ? [...plugin, path.join(cacheDir, "editor")] : []),
  ]);
  let answer;
  readline.createInterface({ input: child.stdout }).on("line", (line) => {
    const message = line.startsWith("{") && JSON.parse(line);
    if (message.type === "response") answer(message);
  });
  const request = async (command, args) => {
    child.stdin.write(`${JSON.stringify({ seq: 1, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await new Promise((resolve) => (answer = resolve));
    if (!success) throw new Error(message);
    return body;
  };
  // Linux tells the main thread's processor time, which other work on the machine does not inflate.
  const statistics = `/proc/${child.pid}/schedstat`;
  const clock = fs.existsSync(statistics)
    ? () => parseInt(fs.readFileSync(statistics, "utf8")) / 1e6
    : () => performance.now();
  return { request, clock, stop: () => child.kill() };
}

const MAIN = fs.readFileSync(CALLER, "utf8");
/** The build reads `main.ts`, to see how it imports the packages' classes. It need not read this. */
const PLAIN_CALLER = 'import { add } from "./dispatch.gen.js";\nadd(1, true);\n';

function at(file, text, pattern) {
  const lines = text.slice(0, pattern.exec(text).index).split("\n");
  return { file, line: lines.length, offset: lines.at(-1).length + 1 };
}

/** In the order in which an editor asks. The first pays for the analysis of the edited text. */
function requestsIn(caller) {
  const call = at(CALLER, caller, /add\(1, /);
  const method = at(METHODS, fs.readFileSync(METHODS, "utf8"), /(?<=export (function|const) )\w/);
  return [
    ["diagnostics", "semanticDiagnosticsSync", { file: CALLER }],
    ["hover on a call", "quickinfo", call],
    ["hover on it again", "quickinfo", call],
    ["references of a generic", "references", call],
    ["references of a method", "references", method],
  ];
}

async function measure(hasPlugin) {
  const { request, clock, stop } = startServer(hasPlugin);
  const type = (file, fileContent) => request("updateOpen", { openFiles: [{ file, fileContent }] });
  const table = {};
  const addColumn = async (title, caller, file, edits) => {
    await type(CALLER, caller);
    const text = file === CALLER ? caller : fs.readFileSync(file, "utf8");
    const times = {};
    for (let edit = 0; edit < edits; edit++) {
      await type(file, `${text}export const edit = "${title} ${edit}";\n`);
      for (const [name, command, args] of requestsIn(caller)) {
        const start = clock();
        await request(command, args);
        (times[name] ??= []).push(clock() - start);
      }
    }
    for (const [name, all] of Object.entries(times))
      (table[name] ??= {})[title] = Math.round(median(all));
  };
  await addColumn("at the start (ms)", MAIN, METHODS, 1);
  await addColumn("after an edit to a method", MAIN, METHODS, EDITS);
  await addColumn("after an edit to a plain caller", PLAIN_CALLER, CALLER, EDITS);
  stop();
  return table;
}

for (const hasPlugin of [false, true]) {
  console.log(hasPlugin ? "With the plugin" : "Without the plugin");
  console.table(await measure(hasPlugin));
}
