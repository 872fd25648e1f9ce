import path from "node:path";
import { build, createLogger, createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import dispatchgen from "../../dist/plugins/vite.js";
import { generate, project, ROOT, succeeds } from "../support/project.js";
import { CLASH, eventually, HISS, MAIN, NEAR_MISS, PETS } from "./support.js";
import { checkout, CONFIG } from "./vite.js";

const VITE = path.join(ROOT, "node_modules/vite/bin/vite.js");
const BUILD = [VITE, "build", "--ssr", "src/main.ts"];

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
