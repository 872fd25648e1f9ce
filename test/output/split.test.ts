import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { run } from "../../dist/pipeline/run.js";
import { watch } from "../../dist/pipeline/watch.js";
import { writeAtomically } from "../../dist/project/output-file.js";
import { core, robots } from "../packages/pets.js";
import { app, consumer, output, published, STRICTEST, withJson } from "../packages/support.js";
import {
  type Files,
  type Folder,
  generate,
  project,
  ROOT,
  scratch,
  succeeds,
} from "../support/project.js";

const SPLIT = { name: "app", type: "module", dispatchgen: { split: true, format: false } };
const split = (files: Files, options = {}) =>
  project(
    {
      "package.json": SPLIT,
      "src/console.d.ts": "declare const console: { log(...all: unknown[]): void };",
      ...files,
    },
    { lib: ["es2022"], ...options },
  );
const method = (generic: string, name = "one") =>
  `/** @method ${generic} */ export function ${name}(_: number): string { return "${generic}"; }\n`;

const write = (folder: Folder, options = {}) => run({ cwd: folder.dir, options, mode: "write" });
const check = async (folder: Folder) =>
  (await run({ cwd: folder.dir, options: {}, mode: "check" })).diagnostics.map(
    ({ code, file }) => `${code} ${path.relative(folder.dir, file)}`,
  );
const parts = (folder: Folder, name = "src/dispatch.gen") =>
  fs.readdirSync(folder.path(name)).sort();
async function compiled(folder: Folder) {
  expect((await write(folder)).diagnostics).toEqual([]);
  await succeeds(folder.tsc());
  return folder;
}

const RECURSIVE = {
  "src/size.ts": `
    import { size } from "./dispatch.gen/size.js";
    import { label } from "./dispatch.gen.js";
    /** @method size */ export function ofNumber(x: number) { return x; }
    /** @method size */ export function ofPair(x: { left: number; right: number }) { return size(x.left) + size(x.right); }
    /** @method title */ export function ofText(x: string) { return label(x.length); }`,
  "src/label.ts": method("label"),
  "src/save.ts": `console.log("server"); ${method("save")}
    /** @method halves @outputs 2 */ export function two(x: number): [number, number] { return [x / 2, x / 2]; }`,
  "src/client.ts": `import { label } from "./dispatch.gen/label.js"; console.log(label(1));`,
  "src/main.ts": `
    import { halves, size, title } from "./dispatch.gen.js";
    const sum: number = size({ left: 1, right: 2 });
    console.log(sum, title("ab"), (halves as unknown as Function).name, halves.outputs(2, 4).join());`,
};

test.each(["module", "commonjs"])(
  "as %s, a part loads only its methods, and cycles work from any entry",
  async (type) => {
    const folder = await compiled(
      split(
        { ...RECURSIVE, "package.json": { ...SPLIT, type } },
        { verbatimModuleSyntax: type === "module" },
      ),
    );
    expect(await output(folder, "dist/client.js")).toBe("label");
    expect(await output(folder, "dist/main.js")).toBe("server\n3 label halves 2,2");
    for (const first of ["size.js", "dispatch.gen/size.js", "dispatch.gen/title.js"]) {
      const script = `await import("./dist/${first}"); await import("./dist/main.js");`;
      expect(await output(folder, "--input-type=module", "-e", script)).toContain("3 label halves");
    }
    const holders = parts(folder).filter((name) =>
      folder.read(`src/dispatch.gen/${name}`).includes("function noMethod("),
    );
    expect(holders).toEqual(["support-code.ts"]);
    // The first run had no files to read, and a later one makes the same from the ones it wrote.
    expect(await check(folder.write({ node_modules: undefined }))).toEqual([]);
  },
);

test("a generic that one lazy page uses stays out of the first chunk", async () => {
  const folder = split({
    "src/a.ts": method("label"),
    "src/b.ts": method("chart").replace('"chart"', '"heavy charting"'),
    "src/page.ts": `import { chart } from "./dispatch.gen/chart.js"; export const page = chart(1);`,
    "src/main.ts": `import { label } from "./dispatch.gen/label.js"; console.log(label(1), (await import("./page.js")).page);`,
  });
  await write(folder);
  const options = {
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: folder.path("out"),
  } as const;
  await build({ entryPoints: [folder.path("src/main.ts")], ...options });
  const holders = parts(folder, "out").filter((name) =>
    folder.read(`out/${name}`).includes("heavy charting"),
  );
  expect(holders).toEqual([expect.stringMatching(/^page-/)]);
  expect(await output(folder, "out/main.js")).toBe("label heavy charting");
});

test("names that a file system would confuse or refuse get files of their own", async () => {
  const names = ["total", "Total", "TOTAL", "aux", "COM1", "index"];
  const folder = await compiled(
    split({
      "src/methods.ts": names
        .map(
          (name, at) => method(name, `a${at}`) + method(name, `b${at}`).replace("number", "string"),
        )
        .join(""),
      "src/main.ts": `import * as all from "./dispatch.gen.js"; import { aux } from "./dispatch.gen/aux-2.js";
        console.log(aux(1), ${names.map((name) => `all.${name}(1)`).join()});`,
    }),
  );
  expect(parts(folder)).toEqual([
    "COM1-2.ts",
    "TOTAL-3.ts",
    "Total-2.ts",
    "aux-2.ts",
    "index.ts",
    "support-code.ts",
    "total.ts",
  ]);
  expect(await output(folder, "dist/main.js")).toBe(`aux ${names.join(" ")}`);
});

describe("the folder", () => {
  const two = () => split({ "src/a.ts": method("label"), "src/b.ts": method("save") });

  test("loses what is gone, and nothing that we did not write", async () => {
    const folder = two();
    await write(folder);
    const ours = folder.read("src/dispatch.gen/save.ts");
    const foreign = {
      "copy.ts": ours,
      "save.js": ours,
      "notes.md": "mine",
      "mine.ts": "export {};",
    };
    folder.at("src/dispatch.gen").write(foreign);
    expect(await check(folder)).toEqual([]);

    folder.write({ "src/b.ts": "/** @method save */ export const broken = (_: Missing) => 1;" });
    expect((await write(folder)).isWritten).toBe(false);
    expect(folder.read("src/dispatch.gen/save.ts")).toBe(ours);

    expect((await write(folder.write({ "src/b.ts": undefined }))).removed).toEqual([
      folder.path("src/dispatch.gen/save.ts"),
    ]);
    expect(await check(folder.write({ "src/dispatch.gen/save.ts": ours }))).toEqual([
      "stale src/dispatch.gen/save.ts",
    ]);

    await write(folder, { split: false });
    expect(parts(folder)).toEqual(Object.keys(foreign).sort());
  });

  test("goes when split is turned off, and a second run changes nothing", async () => {
    const folder = two();
    await write(folder);
    expect((await write(folder)).isWritten).toBe(false);
    await write(folder, { split: false });
    expect(folder.has("src/dispatch.gen")).toBe(false);
    expect(folder.read()).toContain("export function label");
  });

  test("is not written at all if a part's name is taken", async () => {
    const folder = two().write({ "src/dispatch.gen/save.ts": "export const mine = 1;" });
    expect((await write(folder)).diagnostics).toMatchObject([
      { code: "config", file: folder.path("src/dispatch.gen/save.ts") },
    ]);
    expect([parts(folder), folder.has("src/dispatch.gen.ts")]).toEqual([["save.ts"], false]);
  });

  test("is repaired after a kill in mid-write", async () => {
    const folder = two().write({
      "kill.cjs": `const fs = require("fs"), { renameSync } = fs;
        fs.renameSync = (from, to) => to.endsWith("label.ts") ? process.kill(process.pid, "SIGKILL") : renameSync(from, to);`,
    });
    const killed = spawnSync(
      process.execPath,
      ["-r", "./kill.cjs", path.join(ROOT, "dist/cli/main.js")],
      { cwd: folder.dir },
    );
    expect(killed.signal).toBe("SIGKILL");
    expect(parts(folder)).toEqual([expect.stringMatching(/tmp$/), "save.ts", "support-code.ts"]);
    expect(await check(folder)).toEqual(["stale src/dispatch.gen.ts"]);
    await write(folder);
    expect(parts(folder)).toEqual(["label.ts", "save.ts", "support-code.ts"]);
    expect(await check(folder)).toEqual([]);
  });

  test("is kept up by the watcher, which its own writing does not set off", async () => {
    const folder = two();
    const runs = vi.fn(async () => [await write(folder)]);
    const watcher = watch(runs, (fault) => expect.unreachable(String(fault)));
    onTestFinished(watcher.stop);
    await watcher.refresh();
    await watcher.refresh();
    expect(runs).toHaveBeenCalledTimes(1);
    folder.write({ "src/dispatch.gen/label.ts": undefined });
    await watcher.refresh();
    expect(parts(folder)).toContain("label.ts");
    folder.write({ "src/b.ts": method("store") });
    await watcher.refresh();
    await watcher.refresh();
    expect(parts(folder)).toEqual(["label.ts", "store.ts", "support-code.ts"]);
    expect(runs).toHaveBeenCalledTimes(3);
  });

  test("is described by generate(), which writes nothing", async () => {
    const folder = two();
    const { files, text } = await generate({ cwd: folder.dir });
    expect(folder.has("src/dispatch.gen")).toBe(false);
    await write(folder);
    expect(files.map(({ file }) => path.basename(file))).toEqual([
      "dispatch.gen.ts",
      "label.ts",
      "save.ts",
      "support-code.ts",
    ]);
    for (const each of files) expect(fs.readFileSync(each.file, "utf8")).toBe(each.text);
    expect(text).toBe(files[0].text);
  });
});

test.each(["mjs", "cjs"])("JavaScript output is split too, as .%s", async (extension) => {
  const typed = `/**\n * @method label\n * @param {number} x\n */\n`;
  const folder = scratch().write({
    "package.json": {
      dispatchgen: { split: true, format: false, out: `dispatch.gen.${extension}` },
    },
    "jsconfig.json": { compilerOptions: { lib: ["es2022"], types: [], module: "nodenext" } },
    [`label.${extension}`]:
      typed +
      (extension === "mjs"
        ? "export function one(x) { return x + 1; }"
        : "function one(x) { return x + 1; }\nexports.one = one;"),
    "main.mjs": `import { label } from "./dispatch.gen/label.${extension}"; import * as all from "./dispatch.gen.${extension}";
      console.log(label(1), all.label === label);`,
  });
  expect((await write(folder)).diagnostics).toEqual([]);
  expect(await output(folder, "main.mjs")).toBe("2 true");
  expect(parts(folder, "dispatch.gen")).toContain(`label.d.${extension[0]}ts`);
  await write(folder, { split: false });
  expect(folder.has("dispatch.gen")).toBe(false);
});

test("a class is warned of only where a part's own cycle breaks it", async () => {
  const files = (used: string) => ({
    "src/base.ts": `import { ${used} } from "./dispatch.gen/${used}.js";
      export class Base { show(): unknown { return ${used}(1); } }`,
    "src/derived.ts": `import { Base } from "./base.js"; export class Derived extends Base {} ${method("save")}`,
    "src/label.ts": method("label"),
  });
  expect(await split(files("label")).codes()).toEqual([]);
  expect(await split(files("save")).codes()).toEqual(["warning import-cycle"]);
});

test("a split library's open generic is extended by split dependents", async () => {
  const json = { dispatchgen: { split: true, format: false } };
  const library = published(await compiled(scratch().write(withJson(core(), json))));
  const plugin = published(await compiled(consumer(withJson(robots(), json), library)));
  const main = `
    import { Dog, encounter, meets } from "core";
    import { Robot } from "robots";
    import "./dispatch.gen/meets.js";
    export const listed = meets.methods();
    const [dog, robot] = [new Dog(), new Robot()];
    console.log(encounter(robot, dog), encounter(dog, robot), meets.which(dog, dog)?.name);`;
  const own = `import type { Dog } from "core"; import type { Robot } from "robots";
    /** @method meets */ export function growl(_a: Dog, _b: Robot): string { return "growls"; }`;
  const options = { ...STRICTEST, isolatedDeclarations: false };
  const folder = consumer(
    app(main, ["core", "robots"], { "src/own.ts": own }, { json, options }),
    library,
    plugin,
  );
  expect(await output(await compiled(folder), "dist/main.js")).toBe("beeps growls sniff");
});

test("a rename is tried again while the file is busy, and no longer on another fault", () => {
  const file = scratch().path("out.ts");
  const failing = (code: string) => () => {
    throw Object.assign(new Error(code), { code });
  };
  const rename = vi.spyOn(fs, "renameSync");
  onTestFinished(() => rename.mockRestore());
  rename.mockImplementationOnce(failing("EPERM")).mockImplementationOnce(failing("EBUSY"));
  writeAtomically(file, "first");
  rename.mockImplementationOnce(failing("ENOSPC"));
  expect(() => writeAtomically(file, "second")).toThrow("ENOSPC");
  expect(fs.readFileSync(file, "utf8")).toBe("first");
  expect(fs.readdirSync(path.dirname(file))).toEqual(["out.ts"]);
});
