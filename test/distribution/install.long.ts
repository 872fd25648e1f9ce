import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { exec, type Folder, project, ROOT, scratch, succeeds } from "../support/project.js";

/** The checkout's files as they are now, in a repository of their own with nothing built. */
async function freshClone() {
  const clone = scratch();
  const files = await succeeds(
    exec(ROOT, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]),
  );
  for (const file of files
    .split("\0")
    .filter((each) => each && fs.existsSync(path.join(ROOT, each)))) {
    fs.cpSync(path.join(ROOT, file), clone.path(file));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Snapshot"]]) {
    await succeeds(exec(clone.dir, "git", args));
  }
  return clone;
}

async function tarball() {
  const clone = await freshClone();
  fs.symlinkSync(path.join(ROOT, "node_modules"), clone.path("node_modules"));
  await succeeds(exec(clone.dir, "npm", ["pack"]));
  return clone.path(fs.readdirSync(clone.dir).find((name) => name.endsWith(".tgz")) ?? "");
}

const npm = (app: Folder, ...args: string[]) => succeeds(exec(app.dir, "npm", args));

test.each([
  ["a tarball", tarball],
  ["a git URL", async () => `git+file://${(await freshClone()).dir}`],
])("installed from %s beside TypeScript 7, it generates a module that runs", async (_, source) => {
  const app = project({
    "src/add.ts": `/** @method add */ export const numbers = (a: number, b: number) => a + b;
      /** @method add */ export const lists = (a: unknown[], b: unknown[]) => [...a, ...b];`,
    "src/main.ts": `import { deal } from "dispatchgen/outputs"; import { add } from "./dispatch.gen.js";
      console.log(add(...deal(2, 2)), add([1], [2]));`,
  });
  await npm(app, "install", "--prefer-offline", "--save-dev", "typescript@7", await source());
  await npm(app, "exec", "--no", "--", "dispatchgen");
  await npm(app, "exec", "--no", "--", "tsc");
  expect(await succeeds(app.node("dist/main.js"))).toBe("4 [ 1, 2 ]\n");
});
