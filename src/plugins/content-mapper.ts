// The process behind `"contentMappers"` in TypeScript 7.1. It maps each `.dispatch` file to an
// empty module, and gives it the errors of `dispatchgen --check`.

import { createMessageConnection } from "vscode-jsonrpc/node";
import { CODE_NUMBERS } from "../diagnostics/code-numbers.js";
import { formatPlacedBody } from "../diagnostics/format.js";
import { type Outcome, run } from "../pipeline/run.js";
import { isOutdated, type Snapshot, snapshotOf } from "../pipeline/watch.js";
import { digest } from "../project/disk.js";
import { outputFilesOf } from "../project/parts.js";
import { isInstalled } from "../project/paths.js";
import { HostProject } from "./host.js";

interface Handle {
  readonly projectHandle: string;
}

interface OpenProject {
  readonly host: HostProject;
  latest?: Snapshot;
}

async function check(project: OpenProject): Promise<Outcome> {
  const { host } = project;
  if (!project.latest || isOutdated(project.latest)) {
    const outcome = await run({ cwd: host.cwd, options: host.options(), mode: "check" });
    project.latest = snapshotOf(outcome);
  }
  return project.latest.outcome;
}

function filesToWatch({ observations, out, files }: Outcome): string[] {
  const read = observations
    .filter(([question, file]) => question === "text" && !isInstalled(file, out))
    .map(([, file]) => file);
  const outputs = out === undefined ? [] : outputFilesOf(out);
  return [...new Set([...read, ...outputs, ...files.map(({ file }) => file)])];
}

const projects = new Map<string, OpenProject>();
const connection = createMessageConnection(process.stdin, process.stdout);

connection.onRequest("initialize", () => ({
  positionEncoding: "utf-16",
  diagnosticSource: "dispatchgen",
}));

connection.onRequest("openProject", async (request: Handle & { configFileName: string }) => {
  const project = { host: new HostProject(request.configFileName) };
  projects.set(request.projectHandle, project);
  const outcome = await check(project);
  return {
    // An incremental build maps the file again only if this differs.
    configIdentity: digest(outcome.diagnostics),
    watchedFiles: filesToWatch(outcome).map((file) => project.host.toHostPath(file)),
  };
});

connection.onRequest("transform", async ({ projectHandle }: Handle) => {
  const project = projects.get(projectHandle);
  if (!project) throw new Error(`No project is open under the handle ${projectHandle}.`);
  const { diagnostics } = await check(project);
  return {
    text: "export {};\n",
    extension: ".ts",
    // The protocol has no warnings, and no places outside the mapped file.
    diagnostics: diagnostics
      .filter(({ severity }) => severity === "error")
      .map((each) => ({
        messageText: formatPlacedBody(each, project.host.cwd),
        start: 0,
        length: 0,
        code: CODE_NUMBERS[each.code],
      })),
  };
});

connection.onRequest("closeProject", ({ projectHandle }: Handle) => {
  projects.delete(projectHandle);
  return null;
});

connection.listen();
