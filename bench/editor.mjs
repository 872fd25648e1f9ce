// Usage: node bench/editor.mjs, after a build. Times tsserver's answers on the numerics example,
// each after an edit, with the plugin and without it.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { median } from "./median.mjs";
import { cacheDir, rootDir } from "./paths.mjs";

const EDITS = 7;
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
  return { request, stop: () => child.kill() };
}

function at(file, pattern) {
  const text = fs.readFileSync(file, "utf8");
  const lines = text.slice(0, pattern.exec(text).index).split("\n");
  return { file, line: lines.length, offset: lines.at(-1).length + 1 };
}

/** In the order in which an editor asks. The first pays for the analysis of the edited text. */
const REQUESTS = {
  diagnostics: ["semanticDiagnosticsSync", { file: CALLER }],
  "hover on a call": ["quickinfo", at(CALLER, /add\(1, half/)],
  "hover on it again": ["quickinfo", at(CALLER, /add\(1, half/)],
  "references of a generic": ["references", at(CALLER, /add\(1, half/)],
  "references of a method": ["references", at(METHODS, /(?<=export (function|const) )\w/)],
};

async function measure(hasPlugin) {
  const { request, stop } = startServer(hasPlugin);
  const times = Object.fromEntries(Object.keys(REQUESTS).map((name) => [name, []]));
  await request("updateOpen", { openFiles: [{ file: CALLER }] });
  for (let edit = 0; edit <= EDITS; edit++) {
    const fileContent = `${fs.readFileSync(METHODS, "utf8")}export const edit = ${edit};\n`;
    await request("updateOpen", { openFiles: [{ file: METHODS, fileContent }] });
    for (const [name, [command, args]] of Object.entries(REQUESTS)) {
      const start = performance.now();
      await request(command, args);
      times[name].push(performance.now() - start);
    }
  }
  stop();
  return times;
}

const [without, withPlugin] = [await measure(false), await measure(true)];
console.table(
  Object.keys(REQUESTS).map((name) => ({
    request: name,
    "after an edit (ms)": Math.round(median(withPlugin[name].slice(1))),
    "without the plugin": Math.round(median(without[name].slice(1))),
    "the first time": Math.round(withPlugin[name][0]),
  })),
);
