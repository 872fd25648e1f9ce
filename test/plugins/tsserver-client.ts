import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { expect, onTestFinished } from "vitest";
import { Folder, ROOT } from "../support/project.js";

/** The line and offset, both from 1, where `needle` starts in a text, or where it has a `‸`. */
export function positionOf(text: string, needle: string) {
  const start = text.indexOf(needle.replace("‸", ""));
  if (start < 0) throw new Error(`No ${needle} in the text.`);
  const lines = text.slice(0, start + Math.max(0, needle.indexOf("‸"))).split("\n");
  return { line: lines.length, offset: lines.at(-1)!.length + 1 };
}

const stops: (() => Promise<void>)[] = [];

/** For the `afterAll` of each test file that starts a server. */
export async function stopServers() {
  shared.clear();
  await Promise.all(stops.splice(0).map((stop) => stop()));
}

/** A real tsserver, which lasts until `stopServers`. It finds the plugin from `installedIn`. */
export function startServer(typescript: string, installedIn?: Folder) {
  const home = new Folder(fs.mkdtempSync(path.join(os.tmpdir(), "dispatchgen-tsserver-")));
  const child = spawn(process.execPath, [
    path.join(ROOT, "node_modules", typescript, "lib/tsserver.js"),
    "--disableAutomaticTypingAcquisition",
    ...["--pluginProbeLocations", (installedIn ?? home.link("dispatchgen")).dir],
    ...["--logVerbosity", "normal", "--logFile", home.path("log")],
  ]);
  const exited = new Promise((resolve) => child.on("close", resolve));
  stops.push(async () => {
    child.kill("SIGKILL");
    await exited;
    home.write({ ".": undefined });
  });
  const waiting = new Map();
  readline.createInterface({ input: child.stdout }).on("line", (line) => {
    const message = line.startsWith("{") && JSON.parse(line);
    if (message.type === "response") waiting.get(message.request_seq)(message);
  });
  const request = async (command: string, args?: object) => {
    const seq = waiting.size + 1;
    const answer = new Promise((resolve) => waiting.set(seq, resolve));
    child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const gone = exited.then(() => ({ success: false, message: "tsserver has exited." }));
    const { success, message, body } = await Promise.race([answer, gone]);
    if (!success && message !== "No content available.") throw new Error(message);
    return body;
  };
  // As VS Code has them.
  void request("configure", {
    preferences: {
      providePrefixAndSuffixTextForRename: true,
      includeCompletionsForModuleExports: true,
      allowIncompleteCompletions: true,
    },
  });
  const log = () => (home.has("log") ? home.read("log") : "");
  return { request, log, isDamaged: installedIn !== undefined };
}

const shared = new Map<string, ReturnType<typeof startServer>>();

export function sharedServer(typescript = "typescript") {
  if (!shared.has(typescript)) shared.set(typescript, startServer(typescript));
  return shared.get(typescript)!;
}

/** One project in a tsserver, driven as an editor drives it. */
export function openEditor(app: Folder, server = sharedServer()) {
  const { request } = server;
  const logged = server.log().length;
  const log = () => server.log().slice(logged);
  const texts = new Map<string, string>();
  onTestFinished(async () => {
    await request("updateOpen", { closedFiles: [...texts.keys()].map((name) => app.path(name)) });
    // The plugin hides its faults behind the editor's own answers.
    if (!server.isDamaged) expect(log().match(/dispatchgen: failed.*(\n +at.*)*/)).toBeNull();
  });

  const nameOf = (file: string) => path.relative(app.dir, file);
  const textOf = (name: string) => texts.get(name) ?? app.read(name);
  const lineAt = ({ file, start }) => textOf(nameOf(file)).split("\n")[start.line - 1];
  const type = (name: string, fileContent = app.read(name)) => {
    texts.set(name, fileContent);
    return request("updateOpen", { openFiles: [{ file: app.path(name), fileContent }] });
  };
  const at = async (command: string, name: string, needle: string, more = {}) => {
    if (!texts.has(name)) await type(name);
    return request(command, { file: app.path(name), ...positionOf(textOf(name), needle), ...more });
  };
  const diagnostics = async (name: string) => {
    if (!texts.has(name)) await type(name);
    return request("semanticDiagnosticsSync", { file: app.path(name) });
  };
  /** Makes the edits, and saves. */
  const apply = async (changes) => {
    for (const { fileName, textChanges } of changes) {
      const before = textOf(nameOf(fileName));
      const indexOf = ({ line, offset }) =>
        before.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, offset - 1);
      const after = textChanges
        .toSorted((a, b) => indexOf(a.start) - indexOf(b.start))
        .reduceRight(
          (text, { start, end, newText }) =>
            text.slice(0, indexOf(start)) + newText + text.slice(indexOf(end)),
          before,
        );
      app.write({ [nameOf(fileName)]: after });
      await type(nameOf(fileName));
    }
  };

  return {
    request,
    at,
    /** Opens a file, or replaces its text without saving. */
    type,
    close: (name: string) => request("updateOpen", { closedFiles: [app.path(name)] }),
    diagnostics,
    apply,
    /** The source text under each definition. */
    async definitions(name: string, needle: string, command = "definitionAndBoundSpan") {
      const body = await at(command, name, needle);
      return (body.definitions ?? body).map(
        (each) =>
          `${nameOf(each.file)} ${lineAt(each).slice(each.start.offset - 1, each.end.offset - 1)}`,
      );
    },
    /** The line of each reference. */
    async references(name: string, needle: string) {
      const { refs } = await at("references", name, needle);
      return refs.map((each) => `${nameOf(each.file)}: ${lineAt(each).trim()}`).sort();
    },
    async completions(name: string, needle: string) {
      const body = await at("completionInfo", name, needle);
      return (body?.entries ?? []).map((entry) => entry.name);
    },
    /** Renames and saves, or gives the reason why not. */
    async rename(name: string, needle: string, to: string) {
      const { info, locs } = await at("rename", name, needle);
      await apply(
        locs.map(({ file, locs: spans }) => ({
          fileName: file,
          textChanges: spans.map(({ prefixText = "", suffixText = "", ...span }) => ({
            ...span,
            newText: prefixText + to + suffixText,
          })),
        })),
      );
      return info.localizedErrorMessage;
    },
    /** The quick fixes for a file's first diagnostic. */
    async fixes(name: string) {
      const [{ start, end, code }] = await diagnostics(name);
      return request("getCodeFixes", {
        file: app.path(name),
        ...{ startLine: start.line, startOffset: start.offset },
        ...{ endLine: end.line, endOffset: end.offset },
        errorCodes: [code],
      });
    },
    log,
  };
}
