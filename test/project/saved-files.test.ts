import fs from "node:fs";
import { expect, test } from "vitest";
import { project, scratch, succeeds } from "../support/project.js";

const METHODS = `export class Größe { value = 1; }

/**
 * Measures “größe”.
 * @method measure
 * @priority 1
 */
export const ofSize = (size: Größe): number => size.value;

/** @method measure */
export const ofWord = (word: "ünï" | \`two
lines\`): number => word.length;
`;
const MAIN = 'import { measure } from "./dispatch.gen.js"; console.log(measure("ünï"));';

const SAVED: Record<string, (text: string) => string | Buffer> = {
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16, little-endian": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
};

test.each(Object.entries(SAVED))(
  "files saved with %s give the clean files' module",
  async (_, save) => {
    const app = project({ "src/methods.ts": METHODS });
    await app.generate();
    const names = ["src/methods.ts", "tsconfig.json", "src/dispatch.gen.ts"];
    app.write(Object.fromEntries(names.map((name) => [name, save(app.read(name))])));
    await succeeds(app.cli("--check"));
  },
);

test("a package.json with a byte-order mark is read", async () => {
  const app = project({
    "src/methods.ts": METHODS,
    "package.json": '\uFEFF{ "dispatchgen": { "out": "src/x.ts" } }',
  });
  expect((await app.generate()).file).toBe(app.path("src/x.ts"));
});

test.each([
  ["a legacy code page", Buffer.from(METHODS, "latin1")],
  ["UTF-16 with no byte-order mark", Buffer.from(METHODS, "utf16le")],
])("a tagged file in %s is refused by name", async (_, bytes) => {
  const { diagnostics } = await project({ "src/methods.ts": bytes }).generate();
  expect(diagnostics).toMatchObject([{ severity: "error", fix: expect.stringContaining("UTF-8") }]);
});

test("the folder that a project lies in leaves no trace in the module", async () => {
  const app = project({ "src/methods.ts": METHODS, "src/main.ts": MAIN });
  const { text } = await app.generate();
  const moved = scratch().at("my #1 [100%] prøject");
  fs.cpSync(app.dir, moved.dir, { recursive: true });
  expect(await moved.run()).toBe("3");
  expect(moved.read()).toBe(text);
});

test("spaces, quotes and other scripts in file names stay text", async () => {
  const app = project({ 'src/my 模块/it\'s "here".ts': METHODS, "src/main.ts": MAIN });
  expect(await app.run()).toBe("3");
});

test.each(["a#b", "100%"])(
  "the file name %s works in CommonJS, and is explained for ES modules",
  async (name) => {
    const files = { [`src/${name}.ts`]: METHODS, "src/main.ts": MAIN };
    expect(
      await project({ ...files, "package.json": {} }, { verbatimModuleSyntax: false }).run(),
    ).toBe("3");
    const { diagnostics } = await project(files).generate();
    expect(diagnostics[0]).toMatchObject({
      code: "not-exported",
      message: expect.stringContaining("URL"),
    });
  },
);

test("an option saved in a legacy code page is refused, not misread", async () => {
  const saved = Buffer.from('{ "dispatchgen": { "exclude": ["größe"] } }', "latin1");
  const { diagnostics } = await project({ "package.json": saved }).generate();
  expect(diagnostics).toMatchObject([{ code: "config", fix: "Save the file as UTF-8." }]);
});
