import path from "node:path";
import { watch as watchRollup } from "rollup";
import { build, createLogger, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import dispatchgen from "../../dist/plugins/vite.js";
import { exec, generate, project, ROOT, scratch, succeeds } from "../support/project.js";
import { CLASH, eventually, follow, HISS, MAIN, NEAR_MISS, PETS, snippets } from "./support.js";

const VITE = path.join(ROOT, "node_modules/vite/bin/vite.js");
const VITEST = path.join(ROOT, "node_modules/vitest/vitest.mjs");
const ROLLUP = path.join(ROOT, "node_modules/rollup/dist/bin/rollup");
const [CONFIG] = snippets("Vite and Vitest");
const BUILD = [VITE, "build", "--ssr", "src/main.ts"];

const checkout = (files = {}) =>
  project({ "src/pets.ts": PETS, "src/main.ts": MAIN, ...files }, { lib: ["es2022"] }).link(
    "dispatchgen",
    "vite",
    "vitest",
  );

function recorder() {
  const messages: string[] = [];
  const record = (message: string) => void messages.push(message);
  return { messages, customLogger: { ...createLogger("silent"), warn: record, error: record } };
}

test("vite build works from a clean checkout, and fails on an error", async () => {
  const app = checkout({ "vite.config.ts": CONFIG, "src/miss.ts": NEAR_MISS });
  const built = await app.node(...BUILD);
  expect(built).toMatchObject({ status: 0, text: expect.stringContaining("warning [bad-tag]") });
  expect(await succeeds(app.node("dist/main.js"))).toBe("chases ignores\n");
  const text = app.read();
  expect(text).toBe((await generate({ cwd: app.dir })).text);

  const failed = await app
    .write({ "src/rival.ts": CLASH, "src/miss.ts": undefined })
    .node(...BUILD);
  expect(failed.status).toBe(1);
  for (const line of (await app.cli()).stderr.split("\n")) expect(failed.text).toContain(line);
  expect(app.read()).toBe(text);
});

test("a CommonJS package's config can import the plugin, and give it options", async () => {
  const app = checkout({
    "package.json": { name: "app" },
    "vite.config.ts": `import dispatchgen from "dispatchgen/vite";
export default { plugins: [dispatchgen({ exclude: ["src/rival.ts"] })] };`,
    "src/rival.ts": CLASH,
  });
  await succeeds(app.node(...BUILD));
  expect(await succeeds(app.node("dist/main.mjs"))).toBe("chases ignores\n");
});

test("a wrong option fails the build with a suggestion", async () => {
  const plugins = [dispatchgen({ uot: "x.ts" })];
  const options = { root: checkout().dir, logLevel: "silent", build: { ssr: "src/main.ts" } };
  await expect(build({ ...options, plugins })).rejects.toThrow('Did you mean "out"?');
});

test("the dev server follows new files, shows errors and recovers, across a restart", async () => {
  const app = checkout({
    "src/main.ts": MAIN.replace("console.log", "export default Array.of"),
    "src/more.ts": CLASH,
    "src/miss.ts": NEAR_MISS,
  });
  const { messages, customLogger } = recorder();
  const server = await createServer({
    root: app.dir,
    customLogger,
    plugins: [dispatchgen()],
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const results = async () => (await server.ssrLoadModule("/src/main.ts")).default;
  const status = async () =>
    (await fetch(`${server.resolvedUrls.local[0]}src/dispatch.gen.ts`)).status;
  expect(messages.join()).toContain("error [duplicate]");
  await expect(results()).rejects.toThrow("error [duplicate]");
  expect(await status()).toBe(500);

  app.write({ "src/more.ts": undefined });
  await eventually(async () => expect(await results()).toEqual(["chases", "ignores"]));
  expect(await status()).toBe(200);

  app.write({ "src/rival.ts": CLASH });
  await eventually(() => expect(results()).rejects.toThrow("error [duplicate]"));
  expect(await status()).toBe(500);
  app.write({ "src/rival.ts": undefined });
  await eventually(async () => expect(await results()).toEqual(["chases", "ignores"]));

  expect(messages.filter((each) => each.includes("[bad-tag]"))).toHaveLength(1);

  await server.restart();
  app.write({ "src/deep/hiss.ts": HISS.replace("./", "../") });
  await eventually(async () => expect(await results()).toEqual(["chases", "hiss"]));
});

test("an alias of the unwritten module meets the errors, and then the module", async () => {
  const app = project(
    {
      "package.json": { type: "module", imports: { "#generics": "./src/dispatch.gen.ts" } },
      "src/pets.ts": PETS,
      "src/rival.ts": CLASH,
      "src/paths.ts": 'export { meets } from "@/dispatch.gen";',
      "src/imports.ts": 'export { meets } from "#generics";',
    },
    { lib: ["es2022"], module: "preserve", paths: { "@/*": ["./src/*"] } },
  );
  const server = await createServer({
    root: app.dir,
    configFile: false,
    customLogger: recorder().customLogger,
    plugins: [dispatchgen({ format: false })],
    resolve: { tsconfigPaths: true },
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const files = ["/src/paths.ts", "/src/imports.ts"];
  for (const file of files)
    await expect(server.ssrLoadModule(file)).rejects.toThrow("error [duplicate]");
  app.write({ "src/rival.ts": undefined });
  for (const file of files)
    await eventually(async () =>
      expect((await server.ssrLoadModule(file)).meets.name).toBe("meets"),
    );
});

const SPEC = `import { expect, test } from "vitest";
import { meets } from "./dispatch.gen.js";
import { Cat, Dog } from "./pets.js";
test("meets", () => expect(meets(new Cat(), new Dog())).toBe("hiss"));`;

test("vitest run generates first, exits, and fails on an error", async () => {
  const app = checkout({ "vite.config.ts": CONFIG, "src/a.test.ts": SPEC, "src/hiss.ts": HISS });
  const run = () => exec(app.dir, process.execPath, [VITEST, "run"], { NO_COLOR: "1" });
  expect(await run()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 passed"),
    stderr: "",
  });
  app.write({ "src/rival.ts": CLASH });
  expect(await run()).toMatchObject({ status: 1, text: expect.stringContaining("[duplicate]") });
});

test("vitest --watch runs again when a method is added", async () => {
  const app = checkout({ "vite.config.ts": CONFIG, "src/a.test.ts": SPEC });
  const watcher = follow(app, process.execPath, [VITEST, "--watch"], { NO_COLOR: "1" });
  await watcher.next(/Tests failed\. Watching/);
  app.write({ "src/hiss.ts": HISS });
  await watcher.next(/PASS +Waiting/);
});

const scripts = () =>
  scratch()
    .write({
      "package.json": { type: "module", dispatchgen: { out: "src/dispatch.gen.js" } },
      "src/any.js": '/** @method kind\n * @param {unknown} x */\nexport const any = (x) => "any";',
      "src/main.js": 'import { kind } from "./dispatch.gen.js";\nconsole.log(kind(1));',
    })
    .link("dispatchgen");
const NUMBER = '/** @method kind\n * @param {number} x */\nexport const number = (x) => "number";';

test("Rollup builds from a CommonJS config", async () => {
  const app = scripts().write({ "rollup.config.cjs": snippets("Rollup")[0] });
  await succeeds(app.node(ROLLUP, "--config"));
  expect(await succeeds(app.node("dist/main.js"))).toBe("any\n");
});

test("Rollup's watch mode starts on an error, recovers, and sees a new file", async () => {
  const app = scripts().write({
    "src/twin.js": "/** @method kind */\nexport const twin = (x) => x;",
  });
  const watcher = watchRollup({
    input: app.path("src/main.js"),
    output: { dir: app.path("dist") },
    plugins: [dispatchgen({ cwd: app.dir })],
  });
  onTestFinished(() => watcher.close());
  const errors: string[] = [];
  watcher.on("event", (event) => void (event.code === "ERROR" && errors.push(event.error.message)));
  await eventually(() => expect(errors.join()).toContain("[duplicate]"));
  app.write({ "src/twin.js": "export {};" });
  await eventually(() => expect(app.read("dist/main.js")).toContain('"any"'));
  app.write({ "src/number.js": NUMBER });
  await eventually(() => expect(app.read("dist/main.js")).toContain('"number"'));
});

test("the plugin's type fits Vite and Rollup, in ESM and CommonJS", async () => {
  const use = `import dispatchgen from "dispatchgen/vite";
import type { Plugin as RollupPlugin } from "rollup";
import type { Plugin as VitePlugin } from "vite";
export const plugins: [VitePlugin, RollupPlugin] = [dispatchgen(), dispatchgen({ format: false })];
// @ts-expect-error
dispatchgen({ format: "no" });`;
  const app = project(
    { "src/a.mts": use, "src/b.cts": use },
    { verbatimModuleSyntax: false, noEmit: true },
  ).link("dispatchgen", "vite", "rollup");
  expect(await app.tsc()).toMatchObject({ status: 0, text: "" });
});
