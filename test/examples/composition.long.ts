import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { build, output } from "../packages/support.js";
import { exec, type Folder, ROOT, scratch, succeeds } from "../support/project.js";
import { copyTo, LIBRARIES, PRINTED } from "./composition.js";

function npm(folder: Folder, ...args: string[]) {
  const env = { npm_config_cache: scratch().dir, npm_config_update_notifier: "false" };
  return succeeds(exec(folder.dir, "npm", args, env));
}

test("one command builds and runs the example", async () => {
  const root = scratch().write({
    "package.json": fs.readFileSync(path.join(ROOT, "package.json")),
  });
  for (const each of ["dist", "node_modules"])
    fs.symlinkSync(path.join(ROOT, each), root.path(each));
  copyTo(root.at("examples/composition"));
  const printed = await npm(root, "run", "--silent", "example:composition");
  expect(printed.replace(/^Wrote .*\n/gm, "").trim()).toBe(PRINTED);
});

test("it runs from tarballs, each plugin built where only arith is installed", async () => {
  const shelf = scratch();
  const packages = copyTo(scratch()).at("packages");
  const buildWith = async (name: string, installed: string[]) => {
    const folder = packages.at(name);
    const tarballs = installed.map((each) => shelf.path(`${each}-1.0.0.tgz`));
    // The example's root would make npm link the workspaces instead.
    packages.write({ "../package.json": undefined });
    if (tarballs.length > 0)
      await npm(folder, "install", "--offline", "--no-audit", "--no-save", ...tarballs);
    return build(folder);
  };
  for (const name of LIBRARIES) {
    const folder = await buildWith(name, name === "arith" ? [] : ["arith"]);
    await npm(folder, "pack", "--pack-destination", shelf.dir);
  }
  const app = await buildWith("app", LIBRARIES);
  expect(LIBRARIES.filter((name) => app.has(`node_modules/${name}/src`))).toEqual([]);
  expect(await output(app, "dist/main.js")).toBe(PRINTED);
});
