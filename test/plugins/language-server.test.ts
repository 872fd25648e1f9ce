import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { run } from "../../dist/pipeline/run.js";
import { checkout } from "../manual/pages.js";
import { CLI, type Folder, project, TSC } from "../support/project.js";
import { CLASH, follow, MAIN, NEAR_MISS, PETS, snippets, start } from "./support.js";
import { positionOf } from "./tsserver-client.js";

/** Opens `src/main.ts` in the TypeScript 7 language server, and gives a way to ask about it. */
async function openInSeven(app: Folder, settings = {}) {
  const { child } = start(app, process.execPath, [TSC["7"], "--lsp", "--stdio"]);
  const connection = createMessageConnection(child.stdout, child.stdin);
  onTestFinished(() => connection.dispose());
  // VS Code serves `{ "a.b.c": 1 }` as the section `a`, which holds `{ b: { c: 1 } }`.
  const sectionOf = ({ section }) =>
    Object.entries(settings)
      .filter(([key]) => key.startsWith(`${section}.`))
      .map(([key, value]) =>
        key
          .split(".")
          .slice(1)
          .reduceRight((inner, name) => ({ [name]: inner }), value),
      )[0] ?? {};
  connection.onRequest((method, request) =>
    method === "workspace/configuration" ? request.items.map(sectionOf) : null,
  );
  connection.listen();

  const rootUri = pathToFileURL(app.dir).href;
  const [uri, text] = [`${rootUri}/src/main.ts`, app.read("src/main.ts")];
  const capabilities = { workspace: { configuration: true } };
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text },
  });
  return (method: string, needle: string) => {
    const { line, offset } = positionOf(text, needle);
    return connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri },
      position: { line: line - 1, character: offset - 1 },
    });
  };
}

test("the TypeScript 7 language server shows each overload in signature help", async () => {
  const app = project({ "src/pets.ts": PETS, "src/main.ts": MAIN });
  await app.generate();
  const ask = await openInSeven(app);
  const { signatures } = await ask("signatureHelp", "new Dog(), new Cat()");
  expect(signatures.map(({ label, documentation }) => [label, documentation.value])).toEqual([
    ["meets(dog: Dog, cat: Cat): string", "Runs after the cat."],
    ["meets(one: Pet, other: Pet): string", "Looks the other way."],
  ]);
});

test("the manual's setting makes it import a generic's own module, and no helper", async () => {
  const app = project({ "src/pets.ts": PETS, "src/main.ts": "export {};\nmee;\nnoMeth;" });
  await run({ cwd: app.dir, options: { split: true, format: false }, mode: "write" });
  const offered = async (settings) => {
    const ask = await openInSeven(app, settings);
    const lists = [await ask("completion", "mee‸"), await ask("completion", "noMeth‸")];
    const modules = lists
      .flatMap(({ items }) => items)
      .map(({ data }) => data?.autoImport?.moduleSpecifier);
    return [...new Set(modules.filter((each) => each?.includes("dispatch.gen")))];
  };
  expect(await offered({})).toContain("./dispatch.gen/support-code.js");
  expect(await offered(JSON.parse(snippets("Auto-import under split")[0]))).toEqual([
    "./dispatch.gen/meets.js",
  ]);
});

test("the manual's VS Code task finds each run's problems, between its two marks", async () => {
  const [{ command, problemMatcher }] = JSON.parse(checkout.read("docs/tasks.json")).tasks;
  const { pattern, background } = problemMatcher;
  const app = project(
    { "src/pets.ts": PETS, "src/my pets (2).ts": CLASH + NEAR_MISS },
    { lib: ["es2022"] },
  );
  // A terminal has both streams in the order in which they were written.
  const script = `exec ${command.replace("npx dispatchgen", '"$0" "$1"')} 2>&1`;
  const watcher = follow(app, "sh", ["-c", script, process.execPath, CLI]);
  const problemsOfNextRun = async () => {
    const lines = (await watcher.next(RegExp(background.endsPattern, "m"))).trim().split("\n");
    expect(lines[0]).toMatch(RegExp(background.beginsPattern));
    return lines.flatMap((line) => {
      const match = RegExp(pattern.regexp).exec(line);
      const fields = ["file", "line", "column", "severity", "code", "message"];
      return match ? [fields.map((field) => match[pattern[field]])] : [];
    });
  };
  expect(await problemsOfNextRun()).toEqual([
    ["src/my pets (2).ts", "3", "1", "error", "duplicate", expect.stringContaining("clash")],
    ["src/my pets (2).ts", "4", "5", "warning", "bad-tag", expect.stringContaining("@Method")],
  ]);
  app.write({ "src/my pets (2).ts": undefined });
  expect(await problemsOfNextRun()).toEqual([]);
  expect(app.read()).toContain("meets");
});
