import fs from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { CLI, project } from "../support/project.js";

const FILES = { "src/a.ts": "/** @method f */ export const a = (_: 1) => 1;" };

test("a bug in dispatchgen is reported without a trace, unless DEBUG asks for one", async () => {
  const app = project(FILES);
  const crash = (debug: string) => {
    const patch = `process.env.DEBUG = "${debug}";
      process.stdout.write = () => { throw new Error("a made-up bug"); };`;
    return app.write({ "patch.cjs": patch }).node("-r", "./patch.cjs", CLI, "--version");
  };
  expect(await crash("")).toMatchObject({
    status: 2,
    stderr:
      "dispatchgen failed unexpectedly: a made-up bug\nPlease report this; DEBUG=1 prints the trace.\n",
  });
  expect((await crash("1")).stderr).toMatch(/a made-up bug\n +at /);
});

test("a source file that cannot be read is named, and nothing is written", async () => {
  const app = project(FILES);
  const { readFileSync } = fs;
  const reading = vi.spyOn(fs, "readFileSync").mockImplementation((file, options) => {
    if (file !== app.path("src/a.ts")) return readFileSync(file, options);
    throw Object.assign(new Error("permission denied"), { code: "EACCES" });
  });
  onTestFinished(() => reading.mockRestore());
  expect(await app.cli()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^src\/a\.ts:1:1 - error \[config\]: Cannot read this file/),
  });
  expect(app.has("src/dispatch.gen.ts")).toBe(false);
});

test("a package.json that holds no object is a config error", async () => {
  expect(await project({ ...FILES, "package.json": "[]" }).cli()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("it is not a JSON object"),
  });
});
