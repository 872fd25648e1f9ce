import path from "node:path";
import readline from "node:readline";
import { type Folder, ROOT } from "../support/project.js";
import { start } from "./support.js";

/** The line and offset, both from 1, where `needle` starts in a text. */
export function positionOf(text: string, needle: string) {
  if (!text.includes(needle)) throw new Error(`No ${needle} in the text.`);
  const lines = text.slice(0, text.indexOf(needle)).split("\n");
  return { line: lines.length, offset: lines.at(-1)!.length + 1 };
}

/** A real tsserver, driven as an editor drives it. */
export function openEditor(app: Folder, typescript = "typescript") {
  const { child, exited } = start(app, process.execPath, [
    path.join(ROOT, "node_modules", typescript, "lib/tsserver.js"),
    "--disableAutomaticTypingAcquisition",
    ...["--pluginProbeLocations", app.dir],
    ...["--logVerbosity", "normal", "--logFile", app.path("node_modules/tsserver.log")],
  ]);
  const waiting = new Map();
  readline.createInterface({ input: child.stdout }).on("line", (line) => {
    const message = line.startsWith("{") && JSON.parse(line);
    if (message.type === "response") waiting.get(message.request_seq)(message);
  });
  const request = async (command: string, args: object) => {
    const seq = waiting.size + 1;
    const answer = new Promise((resolve) => waiting.set(seq, resolve));
    child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const gone = exited.then(() => ({ success: false, message: "tsserver has exited." }));
    const { success, message, body } = await Promise.race([answer, gone]);
    if (!success) throw new Error(message);
    return body;
  };

  const texts = new Map<string, string>();
  const at = (command: string, name: string, needle: string, more = {}) =>
    request(command, { file: app.path(name), ...positionOf(texts.get(name)!, needle), ...more });
  return {
    at,
    /** Opens a file, or replaces its text without saving. */
    type(name: string, fileContent = app.read(name)) {
      texts.set(name, fileContent);
      return request("updateOpen", { openFiles: [{ file: app.path(name), fileContent }] });
    },
    close: (name: string) => request("updateOpen", { closedFiles: [app.path(name)] }),
    diagnostics: (name: string) => request("semanticDiagnosticsSync", { file: app.path(name) }),
    /** The source text under each definition. */
    async definitions(name: string, needle: string, command = "definitionAndBoundSpan") {
      const body = await at(command, name, needle);
      return (body.definitions ?? body).map(({ file, start, end }) => {
        const target = path.relative(app.dir, file);
        const line = (texts.get(target) ?? app.read(target)).split("\n")[start.line - 1];
        return `${target} ${line.slice(start.offset - 1, end.offset - 1)}`;
      });
    },
    log: () => app.read("node_modules/tsserver.log"),
  };
}
