import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { VERSIONS } from "../support/compilers.js";
import { Folder, ROOT, succeeds } from "../support/project.js";

/** Makes a checkout with one example, less its generated module, so that the committed one stays. */
export function copyExample(name: string, root: Folder) {
  const filter = (file: string) => !["dist", "dispatch.gen.ts"].includes(path.basename(file));
  for (const each of [`examples/${name}`, "package.json", ".prettierrc.json"]) {
    fs.cpSync(path.join(ROOT, each), root.path(each), { recursive: true, filter });
  }
  for (const each of ["dist", "node_modules"])
    fs.symlinkSync(path.join(ROOT, each), root.path(each));
  return root;
}

/** Generates, compiles and runs a copy of an example. Adds the tests that every example must pass. */
export function example(name: string, script: string) {
  const folder = `examples/${name}`;
  const root = new Folder(
    fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "dispatchgen-test-"))),
  );
  const app = root.at(folder);
  const copy = {
    root,
    app,
    printed: "",
    load: (file: string) => import(pathToFileURL(app.path(`dist/${file}`)).href),
  };

  let warnings: string;
  beforeAll(async () => {
    copyExample(name, root);
    warnings = (await app.cli()).stderr;
    await succeeds(app.tsc("7"));
    copy.printed = await succeeds(app.node("dist/main.js"));
  });
  afterAll(() => fs.rmSync(root.dir, { recursive: true, force: true }));

  test(`the committed module is current (npm run ${script} renews it)`, () => {
    expect(new Folder(ROOT).at(folder).read()).toBe(app.read());
  });

  test("it generates without a warning", () => {
    expect(warnings).toBe("");
  });

  test.each(VERSIONS)("it compiles under TypeScript %s", async (version) => {
    expect(await app.tsc(version, "--noEmit")).toMatchObject({ status: 0, text: "" });
  });

  test("its README shows what it prints", () => {
    expect(app.read("README.md")).toContain(`\`\`\`text\n${copy.printed}\`\`\``);
  });

  return copy;
}
