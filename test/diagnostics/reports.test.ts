import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { Folder, ROOT, scratch } from "../support/project.js";
import { foldersIn, programs } from "../support/fixtures.js";

const faults = new Folder(path.join(ROOT, "fixtures/faults"));

describe("faults", () => {
  test.each(foldersIn(faults))("%s gives the report beside it", async (name) => {
    const copy = scratch();
    fs.cpSync(faults.path(name), copy.path("src"), { recursive: true });
    copy.write({
      "package.json": { type: "module" },
      "tsconfig.json": programs.read("tsconfig.json"),
    });
    const { status, stderr } = await copy.cli();
    await expect(stderr).toMatchFileSnapshot(faults.path(`${name}/expected.txt`));
    const isRefused = stderr.includes(" - error [");
    expect([status, copy.has("src/dispatch.gen.ts")]).toEqual([isRefused ? 1 : 0, !isRefused]);
  });
});
