import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { run } from "../../dist/pipeline/run.js";
import { watch } from "../../dist/pipeline/watch.js";
import { CLASH, eventually, follow, HISS, PETS } from "../plugins/support.js";
import {
  CLI,
  type Files,
  type Folder,
  generate,
  project,
  scratch,
  tsconfig,
} from "../support/project.js";

const LIB = { lib: ["es2022"] };
const checkout = (files = {}) => project({ "src/pets.ts": PETS, ...files }, LIB);

/** Each file appears whole: the watcher would rightly report one that it caught half written. */
function save(folder: Folder, files: Files) {
  const staged = scratch().write(files);
  for (const name of Object.keys(files)) {
    fs.mkdirSync(path.dirname(folder.path(name)), { recursive: true });
    fs.renameSync(staged.path(name), folder.path(name));
  }
}

test("--watch sees new, renamed and deleted files, and outlives errors", async () => {
  const app = checkout({ "src/rival.ts": CLASH });
  const watcher = follow(app, process.execPath, [CLI, "--watch"]);
  await watcher.next(/1 error; .* was not written\.\nWatching for changes\./);
  expect(watcher.text()).toContain("[duplicate]");

  app.write({ "src/rival.ts": undefined });
  await watcher.next(/Wrote .*2 methods/);
  save(app, { "src/new/folder/hiss.ts": HISS.replace("./", "../../") });
  await watcher.next(/Wrote .*3 methods/);
  fs.renameSync(app.path("src/new"), app.path("src/old"));
  await watcher.next(/Wrote .*3 methods/);
  expect(app.read()).toContain("./old/folder/hiss.js");
  save(app, { "src/old/folder/hiss.ts": "export {};" });
  await watcher.next(/Wrote .*2 methods/);

  app.write({ "src/dispatch.gen.ts": undefined });
  await watcher.next(/Wrote/);
  expect(app.read()).toBe((await generate({ cwd: app.dir })).text);
});

test("--watch follows the configuration, also from a broken one", async () => {
  const app = checkout({ "src/hiss.ts": HISS, "package.json": "{" });
  const watcher = follow(app, process.execPath, [CLI, "--watch"]);
  await watcher.next(/Cannot read package\.json/);
  save(app, { "package.json": { type: "module", dispatchgen: { out: "src/all.ts" } } });
  await watcher.next(/Wrote src\/all\.ts: .*3 methods/);
  save(app, { "tsconfig.json": '{ "include": ' });
  await watcher.next(/Cannot read tsconfig\.json/);
  save(app, { "tsconfig.json": tsconfig(LIB, { exclude: ["src/hiss.ts"] }) });
  await watcher.next(/Wrote .*2 methods/);
  for (const singleQuote of [true, false]) {
    save(app, { ".prettierrc": { singleQuote } });
    await watcher.next(/Wrote/);
    expect(app.read("src/all.ts")).toContain(singleQuote ? "'./pets.js'" : '"./pets.js"');
  }
});

test("--watch --workspaces --json prints a line a run, and sees a new package", async () => {
  const member = (name: string) => ({
    [`packages/${name}/tsconfig.json`]: tsconfig(LIB),
    [`packages/${name}/src/pets.ts`]: PETS,
    [`packages/${name}/package.json`]: { name, type: "module", dispatchgen: {} },
  });
  const root = scratch().write({ "package.json": { workspaces: ["packages/*"] }, ...member("a") });
  const watcher = follow(root, process.execPath, [CLI, "--watch", "--workspaces", "--json"]);
  expect(JSON.parse(await watcher.next(/\n/))).toMatchObject({
    diagnostics: [],
    packages: [{ file: "packages/a/src/dispatch.gen.ts", written: true }],
  });
  save(root, member("b"));
  expect(JSON.parse(await watcher.next(/\n/)).packages).toMatchObject([
    { written: false },
    { file: "packages/b/src/dispatch.gen.ts", written: true },
  ]);
});

test.each([
  ["the default file", {}],
  ["a file in a new folder", { out: "src/made/here/all.ts" }],
  ["JavaScript with declarations, at the top", { out: "all.js" }],
])("writing %s sets no further run off", async (_, options) => {
  const app = checkout({ "tsconfig.json": tsconfig(LIB, { include: undefined }) });
  const written: boolean[] = [];
  const faults: unknown[] = [];
  const watcher = watch(
    async () => {
      const outcome = await run({ cwd: app.dir, options, mode: "write" });
      written.push(outcome.isWritten);
      return [outcome];
    },
    (fault) => faults.push(fault),
  );
  onTestFinished(watcher.stop);
  await watcher.refresh();
  await watcher.refresh();
  save(app, { "src/pets.ts": PETS });
  await watcher.refresh();
  expect(written).toEqual([true]);

  save(app, { "src/hiss.ts": HISS });
  await watcher.refresh();
  await watcher.refresh();
  expect([written, faults]).toEqual([[true, true], []]);
});

test("a file that is written without pause does not hold a change up", async () => {
  const app = checkout({ "log.txt": "" });
  const watcher = follow(app, process.execPath, [CLI, "--watch"]);
  await watcher.next(/Wrote/);
  const script =
    'for (;;) { fs.writeFileSync("log.txt", "x"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1); }';
  follow(app, process.execPath, ["--eval", script]);
  await eventually(() => expect(app.read("log.txt")).toBe("x"));
  save(app, { "src/hiss.ts": HISS });
  expect(await watcher.next(/Wrote.*\n/)).toContain("3 methods");
});

test("a crash is reported once, and the watcher goes on", async () => {
  const faults: string[] = [];
  let runs = 0;
  const watcher = watch(
    async () => {
      if (++runs <= 2) throw new Error("broken");
      return [];
    },
    (fault) => faults.push(String(fault)),
  );
  onTestFinished(watcher.stop);
  for (let round = 0; round < 4; round++) await watcher.refresh();
  expect([runs, faults]).toEqual([3, ["Error: broken"]]);
});
