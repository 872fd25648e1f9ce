import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { exec, type Folder, ROOT, scratch, succeeds } from "../support/project.js";
import { output } from "../packages/support.js";
import { example, PACKAGES, PRINTED } from "./monorepo.js";

/** Runs a task, and gives each task's cache status. */
async function turbo(root: Folder, task: string) {
  const args = [
    path.join(ROOT, "node_modules/turbo/bin/turbo"),
    "run",
    task,
    "--cache=local:rw",
    "--no-update-notifier",
    "--summarize",
  ];
  const env = {
    TURBO_TELEMETRY_DISABLED: "1",
    DO_NOT_TRACK: "1",
    TURBO_NO_UPDATE_NOTIFIER: "1",
    XDG_CONFIG_HOME: scratch().dir,
  };
  root.write({ ".turbo/runs": undefined });
  await succeeds(exec(root.dir, process.execPath, args, env));
  const [summary] = fs.readdirSync(root.path(".turbo/runs"));
  const tasks: { taskId: string; cache: { status: string } }[] = JSON.parse(
    root.read(`.turbo/runs/${summary}`),
  ).tasks;
  return Object.fromEntries(
    tasks.map(({ taskId, cache }) => [taskId.replace("@arcade/", ""), cache.status]),
  );
}

const modules = (root: Folder) =>
  PACKAGES.map((name) => root.read(`packages/${name}/src/dispatch.gen.ts`));

test("under Turborepo, the cache restores generated files until their sources change", async () => {
  const root = example();
  expect(Object.values(await turbo(root, "build"))).toEqual(Array(8).fill("MISS"));
  const first = modules(root);
  for (const name of PACKAGES)
    root.at(`packages/${name}`).write({ "src/dispatch.gen.ts": undefined, dist: undefined });

  expect(Object.values(await turbo(root, "build"))).toEqual(Array(8).fill("HIT"));
  expect(modules(root)).toEqual(first);
  expect(await output(root, "packages/app/dist/main.js")).toBe(PRINTED);

  const mine = "packages/mines/src/mine.ts";
  root.write({ [mine]: root.read(mine).replace("explode", "detonate") });
  expect(await turbo(root, "generate")).toEqual({
    "core#generate": "HIT",
    "ships#generate": "HIT",
    "mines#generate": "MISS",
    "app#generate": "MISS",
  });
  expect(root.read("packages/app/src/dispatch.gen.ts")).toContain("detonate(");
});
