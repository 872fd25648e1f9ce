import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { run } from "../../dist/pipeline/run.js";
import {
  CLI,
  type Files,
  type Folder,
  project,
  ROOT,
  scratch,
  succeeds,
  tsconfig,
} from "../support/project.js";

const FILES = {
  "package.json": { type: "module", dependencies: { lib: "1" } },
  "node_modules/lib/package.json": {
    name: "lib",
    version: "1.0.0",
    types: "index.d.ts",
    dispatchgen: {},
  },
  "node_modules/lib/index.d.ts":
    "/** @method f */ export declare function fromLib(a: null): string;",
  "src/far.ts": "export type Far = 'one';",
  "src/near.ts": 'export type { Far as Near } from "./far.js";',
  "src/plain.ts": "export const plain = (_: 5) => 5;",
  "src/methods.ts":
    'import type { Near } from "./near.js";\n/** @method f */ export const m = (_: Near) => 1;',
  "extra/more.ts": "/** @method f */ export const more = (_: 3) => 3;",
  "spy.cjs": `process.on("exit", () => console.log(Object.keys(require.cache).some((file) => file.includes("ts-morph")) ? "compiled" : "cached"));`,
};

async function howItRan(app: Folder, cli = CLI, ...args: string[]) {
  return (await succeeds(app.node("-r", "./spy.cjs", cli, ...args))).trim().split("\n").at(-1);
}

test("a run with nothing to do does not load the compiler", async () => {
  const app = project(FILES);
  expect([await howItRan(app), await howItRan(app), await howItRan(app, CLI, "--check")]).toEqual([
    "compiled",
    "cached",
    "cached",
  ]);
  const text = app.read();
  expect(
    await howItRan(
      app.write({ "src/dispatch.gen.ts": undefined, "src/far.ts": FILES["src/far.ts"] }),
    ),
  ).toBe("cached");
  expect(app.read()).toBe(text);
});

test("every kind of change is seen, one after another", async () => {
  const changes: Record<string, Files> = {
    "a type two imports away, at the same size": { "src/far.ts": "export type Far = 'two';" },
    "a new file in a new folder": {
      "src/new/n.ts": "/** @method f */ export const n = (_: 2) => 2;",
    },
    "a tag in a file that had none": {
      "src/plain.ts": `/** @method f */ ${FILES["src/plain.ts"]}`,
    },
    "a deleted file": { "src/new/n.ts": undefined },
    "a dependency": {
      "node_modules/lib/index.d.ts":
        "/** @method f */ export declare function fromLib(a: boolean): string;",
    },
    "the tsconfig": { "tsconfig.json": tsconfig({}, { include: ["src", "extra"] }) },
    "new Prettier settings": { ".prettierrc": { semi: false } },
    "new EditorConfig settings": { ".editorconfig": "[*]\nindent_size = 8\n" },
    "Prettier settings in a script": {
      ".prettierrc": undefined,
      "prettier.config.cjs": 'module.exports = require("./style.cjs");',
      "style.cjs": "module.exports = { singleQuote: true };",
    },
    "what that script imports": { "style.cjs": "module.exports = { singleQuote: false };" },
    "an option": {
      "package.json": { ...FILES["package.json"], dispatchgen: { packages: ["!lib"] } },
    },
  };
  const app = project(FILES);
  await succeeds(app.cli());
  for (const [name, files] of Object.entries(changes)) {
    const before = app.read();
    await succeeds(app.write(files).cli());
    expect(app.read(), name).not.toBe(before);
  }
});

test("another version of dispatchgen does not trust the cache", async () => {
  const app = project(FILES);
  for (const part of ["dist", "src/runtime", "package.json"]) {
    fs.cpSync(path.join(ROOT, part), app.path(`tool/${part}`), { recursive: true });
  }
  fs.symlinkSync(path.join(ROOT, "node_modules"), app.path("tool/node_modules"));
  const cli = app.path("tool/dist/cli/main.js");
  expect([await howItRan(app, cli), await howItRan(app, cli)]).toEqual(["compiled", "cached"]);
  app.write({
    "tool/package.json": { ...JSON.parse(app.read("tool/package.json")), version: "99.0.0" },
  });
  expect(await howItRan(app, cli)).toBe("compiled");
});

test("a damaged cache is ignored", async () => {
  const app = project(FILES);
  await succeeds(app.cli());
  const text = app.read();
  const folder = "node_modules/.cache/dispatchgen";
  const file = `${folder}/${fs.readdirSync(app.path(folder))[0]}`;
  const sound = app.read(file);
  for (const damaged of [sound.slice(0, 500), sound.replace("fromLib", "fromLip")]) {
    expect(await howItRan(app.write({ [file]: damaged }))).toBe("compiled");
    expect(app.read()).toBe(text);
  }
});

test("warnings are repeated from the cache", async () => {
  const app = project({ "src/a.ts": "/** @Method f */ export const a = (_: 1) => 1;" });
  const [first, second] = [await app.cli(), await app.cli()];
  expect([first.stderr, second.stderr]).toEqual([
    expect.stringContaining("[bad-tag]"),
    first.stderr,
  ]);
});

/** Runs in this process, as a watcher does, and gives the outcome with the folder's name taken out. */
async function outcomeIn(app: Folder, out?: string) {
  const { files, generics, diagnostics } = await run({
    cwd: app.dir,
    options: { out },
    mode: "write",
  });
  return JSON.stringify({ files, generics, diagnostics }).replaceAll(app.dir, "");
}

test("changes that leave sizes, times or the files read as they were are seen", async () => {
  const root = scratch();
  const app = root.at("app").write({
    "package.json": {},
    "tsconfig.json": { compilerOptions: { lib: ["es2015"] }, include: ["src"] },
    "src/m.ts": `import type { K } from "../kinds/k"; import type { L } from "../link";
      /** @method f */ export const m = (_k: K, _l: L, _g: Global["g"]) => 1;`,
    "src/global.d.ts": "interface Global { [key: string]: number }",
    "kinds/k/index.ts": "export type K = 1;",
    "kinds/other.ts": "export type K = 2;",
    "one.ts": "export type L = 1;",
    "two.ts": "export type L = 2;",
  });
  const kind = app.path("kinds/k/index.ts");
  fs.utimesSync(kind, 1, 1);
  fs.symlinkSync("one.ts", app.path("link.ts"));
  const changes: Record<string, () => unknown> = {
    "an edit of the same size and time": () => {
      fs.writeFileSync(kind, "export type K = 3;");
      fs.utimesSync(kind, 1, 1);
    },
    "another file moved into place": () => fs.renameSync(app.path("kinds/other.ts"), kind),
    "a file that shadows a folder": () => app.write({ "kinds/k.ts": "export type K = 4;" }),
    "a link that leads elsewhere": () => {
      fs.rmSync(app.path("link.ts"));
      fs.symlinkSync("two.ts", app.path("link.ts"));
    },
    "a renamed file": () => fs.renameSync(app.path("src/m.ts"), app.path("src/n.ts")),
    "a new @types package": () =>
      app.write({ "node_modules/@types/g/index.d.ts": "interface Global { g: 5 }" }),
    "a TypeScript that no longer loads it": () =>
      app.write({ "node_modules/typescript/package.json": { version: "6.0.0" } }),
    "EditorConfig settings above": () => root.write({ ".editorconfig": "[*]\nindent_size = 8" }),
    "Prettier settings above that name a module": () =>
      root.write({
        ".prettierrc": '# See: the style guide\n"./style.cjs"',
        "style.cjs": "module.exports = { semi: false };",
      }),
    "that module": () => root.write({ "style.cjs": "module.exports = { useTabs: true };" }),
    "a repository that hides them": () => app.write({ ".git/HEAD": "" }),
  };
  let before = await outcomeIn(app);
  for (const [name, change] of Object.entries(changes)) {
    change();
    const after = await outcomeIn(app);
    expect(after, name).not.toBe(before);
    expect(after, name).toContain('"diagnostics":[]');
    before = after;
  }
  fs.renameSync(app.dir, root.path("moved"));
  expect(await outcomeIn(root.at("moved"))).toBe(before);
});

test("an edit during a run is seen by the next", async () => {
  const app = project(FILES);
  const { readFileSync } = fs;
  const reading = vi.spyOn(fs, "readFileSync").mockImplementation((file, options) => {
    const content = readFileSync(file, options);
    if (file === app.path("src/far.ts")) {
      reading.mockRestore();
      app.write({ "src/far.ts": "export type Far = 'edited';" });
    }
    return content;
  });
  onTestFinished(() => reading.mockRestore());
  expect(await outcomeIn(app)).not.toContain("edited");
  expect(await outcomeIn(app)).toContain("edited");
});

test("the declarations of a JavaScript module follow their own Prettier settings", async () => {
  const overrides = [{ files: "*.d.ts", options: { semi: false } }];
  const app = project({ ...FILES, ".prettierrc": { overrides } });
  await outcomeIn(app, "src/f.js");
  expect([/;$/m.test(app.read("src/f.js")), /;$/m.test(app.read("src/f.d.ts"))]).toEqual([
    true,
    false,
  ]);
});
