import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { project, TSC } from "../support/project.js";
import { MAIN, PETS, start } from "./support.js";
import { positionOf } from "./tsserver-client.js";

test("the TypeScript 7 language server shows each overload in signature help", async () => {
  const app = project({ "src/pets.ts": PETS, "src/main.ts": MAIN });
  await app.generate();
  const { child } = start(app, process.execPath, [TSC["7"], "--lsp", "--stdio"]);
  const connection = createMessageConnection(child.stdout, child.stdin);
  onTestFinished(() => connection.dispose());
  connection.onRequest(() => null);
  connection.listen();

  const rootUri = pathToFileURL(app.dir).href;
  const uri = `${rootUri}/src/main.ts`;
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text: MAIN },
  });
  const { line, offset } = positionOf(MAIN, "new Dog(), new Cat()");
  const { signatures } = await connection.sendRequest("textDocument/signatureHelp", {
    textDocument: { uri },
    position: { line: line - 1, character: offset - 1 },
  });
  expect(signatures.map(({ label, documentation }) => [label, documentation.value])).toEqual([
    ["meets(dog: Dog, cat: Cat): string", "Runs after the cat."],
    ["meets(one: Pet, other: Pet): string", "Looks the other way."],
  ]);
});
