import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { exec, Folder, ROOT, succeeds } from "../support/project.js";

/**
 * Runs an example's script in a copy of the checkout that lacks the generated module, so that the
 * committed one stays as it is. Adds the tests that every example must pass.
 */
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
    run: (...args: string[]) => exec(root.dir, "npm", ["run", "--silent", script, "--", ...args]),
    load: (file: string) => import(pathToFileURL(app.path(`dist/${file}`)).href),
  };

  beforeAll(async () => {
    const filter = (file: string) => !["dist", "dispatch.gen.ts"].includes(path.basename(file));
    for (const each of [folder, "package.json", ".prettierrc.json"]) {
      fs.cpSync(path.join(ROOT, each), root.path(each), { recursive: true, filter });
    }
    for (const each of ["dist", "node_modules"])
      fs.symlinkSync(path.join(ROOT, each), root.path(each));
    const printed = await succeeds(copy.run());
    copy.printed = printed.replace(/^Wrote .*\n/, "");
  });
  afterAll(() => fs.rmSync(root.dir, { recursive: true, force: true }));

  test(`the committed module is current (npm run ${script} renews it)`, () => {
    expect(new Folder(ROOT).at(folder).read()).toBe(app.read());
  });

  test("it generates without a warning", async () => {
    expect(await app.codes()).toEqual([]);
  });

  test.each(["5.9", "6", "7"] as const)("it compiles under TypeScript %s", async (version) => {
    expect(await app.tsc(version, "--noEmit")).toMatchObject({ status: 0, text: "" });
  });

  test("its README shows what it prints", () => {
    expect(app.read("README.md")).toContain(`\`\`\`text\n${copy.printed}\`\`\``);
  });

  return copy;
}
