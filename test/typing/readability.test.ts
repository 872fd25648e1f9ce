import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { MAIN, PETS, start } from "../plugins/support.js";
import { positionOf } from "../plugins/tsserver-client.js";
import { project, TSC } from "../support/project.js";

const OPTIONS = { lib: ["es2022", "dom"] };

test("a hover in the TypeScript 7 language server links to the overload's method", async () => {
  const app = project({ "src/pets.ts": PETS, "src/main.ts": MAIN }, OPTIONS);
  await app.generate({ format: false });
  const { child } = start(app, process.execPath, [TSC["7"], "--lsp", "--stdio"]);
  const connection = createMessageConnection(child.stdout, child.stdin);
  onTestFinished(() => connection.dispose());
  connection.onRequest(() => null);
  connection.listen();

  const rootUri = pathToFileURL(app.dir).href;
  const uri = `${rootUri}/src/main.ts`;
  const capabilities = { textDocument: { hover: { contentFormat: ["markdown"] } } };
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text: MAIN },
  });
  for (const [call, method] of [
    ["meets(new Dog()", "chase"],
    ["meets(new Cat()", "ignore"],
  ]) {
    const { line, offset } = positionOf(MAIN, call);
    const { contents } = await connection.sendRequest("textDocument/hover", {
      textDocument: { uri },
      position: { line: line - 1, character: offset - 1 },
    });
    const target = positionOf(PETS, `${method}(`);
    expect(contents.value).toContain(`[${method}](${rootUri}/src/pets.ts#${target.line},`);
  }
});

const TOWER = `
export class Big { big = 0; }
/** @conversion add */ export const toBig = (_: number | string): Big => new Big();
/** @method add */ export const one = (a: number): number => a;
/** @method add */ export const flag = (a: boolean): boolean => a;
/** @method add */ export const numbers = (a: number, _: number): number => a;
/** @method add */ export const bigs = (a: Big, _: Big): Big => a;
/** @method add */ export const three = (a: Date, _b: Date, ..._c: [Date, ...Date[]]): Date => a;
/** @method pick */ export const low = (_: 1): string | number => 1;
/** @method pick */ export const high = <T extends number | boolean>(_: number, x?: T): T | string => x ?? "";
`;

test("overloads are few, list no member twice, and blame a wrong call on its own kind", async () => {
  const main = `import { add } from "./dispatch.gen.js";\nadd(1, null);`;
  const folder = project({ "src/tower.ts": TOWER, "src/main.ts": main }, OPTIONS);
  const { text } = await folder.generate({ format: false });
  const overloads = text!.split("\n").filter((line) => /^export function .*;$/.test(line));
  expect(overloads.filter((line) => line.includes("Big")).length).toBeLessThanOrEqual(4);
  for (const union of overloads.join().match(/\w+( \| \w+)+/g)!) {
    const members = union.split(" | ");
    expect(members).toEqual([...new Set(members)]);
  }
  const { stdout } = await folder.tsc("7", "--pretty", "false");
  expect(stdout).toMatch(/last overload.*\n.*'null' .* type 'string \| number \| Big'/);
});
