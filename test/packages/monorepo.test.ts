import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CLI, exec, type Folder, ROOT, scratch, succeeds, TSC } from "../support/project.js";
import { output } from "./support.js";

const EXAMPLE = path.join(ROOT, "examples/monorepo");
const PACKAGES = ["core", "mines", "ships", "app"];
const PRINTED = /```text\n([^`]*)\n```/.exec(
  fs.readFileSync(path.join(EXAMPLE, "README.md"), "utf8"),
)?.[1];

/** A copy of the example, with the checkout's tools in place of an install. */
function example() {
  const root = scratch().write({ ".npmrc": "update-notifier=false\n" });
  const isLeftOver = /^(node_modules|dist|\.turbo|dispatch\.gen\.ts|package-lock\.json)$/;
  fs.cpSync(EXAMPLE, root.dir, {
    recursive: true,
    filter: (file) => !isLeftOver.test(path.basename(file)),
  });
  for (const folder of ["@arcade", ".bin"])
    fs.mkdirSync(root.path(`node_modules/${folder}`), { recursive: true });
  for (const name of PACKAGES)
    fs.symlinkSync(`../../packages/${name}`, root.path(`node_modules/@arcade/${name}`));
  for (const [name, file] of Object.entries({ dispatchgen: CLI, tsc: TSC["7"] })) {
    const script = `#!/bin/sh\nexec "${process.execPath}" "${file}" "$@"\n`;
    fs.writeFileSync(root.path(`node_modules/.bin/${name}`), script, { mode: 0o755 });
  }
  return root;
}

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

test("the example builds with --workspaces, and needs the method that joins its plugins", async () => {
  const root = example();
  await succeeds(root.cli("--workspaces"));
  for (const name of PACKAGES) await succeeds(root.at(`packages/${name}`).tsc());
  expect(await output(root, "packages/app/dist/main.js")).toBe(PRINTED);
  root.write({ "packages/app/src/ship-and-mine.ts": undefined });
  expect(await root.at("packages/app").codes()).toEqual(["error ambiguous"]);
});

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
