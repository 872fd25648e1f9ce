import path from "node:path";
import { createLogger, createServer } from "vite";
import { afterAll, expect, onTestFinished, test } from "vitest";
import dispatchgen from "../../dist/plugins/vite.js";
import { run } from "../../dist/pipeline/run.js";
import { exec, project, ROOT, succeeds, tsconfig } from "../support/project.js";
import { CLASH, eventually, HISS, MAIN, PETS } from "./support.js";
import { openEditor, stopServers } from "./tsserver-client.js";

afterAll(stopServers);

const EXTRA = `import { Dog } from "./pets.js";\n/** @method name */\nexport const ofDog = (dog: Dog) => dog instanceof Dog;`;

const checkout = (compilerOptions = {}, rest = {}) =>
  project({
    "package.json": { name: "app", type: "module", dispatchgen: { split: true, format: false } },
    "tsconfig.json": tsconfig({ lib: ["es2022"], ...compilerOptions }, rest),
    "src/pets.ts": PETS,
    "src/main.ts": MAIN.replace("dispatch.gen.js", "dispatch.gen/meets.js").replace(
      "console.log",
      "export default Array.of",
    ),
  }).link("dispatchgen");
const write = (cwd: string) => run({ cwd, options: {}, mode: "write" });

test("tspc compiles the parts that it writes, and not those that it removes", async () => {
  const plugins = [{ transform: "dispatchgen/transformer", transformProgram: true }];
  const app = checkout({ plugins }).write({ "src/extra.ts": EXTRA });
  const tspc = () =>
    succeeds(
      exec(app.dir, process.execPath, [path.join(ROOT, "node_modules/ts-patch/bin/tspc.js")], {
        TSP_COMPILER_TS_PATH: path.join(ROOT, "node_modules/typescript"),
      }),
    );
  await tspc();
  expect(app.has("dist/dispatch.gen/name.js")).toBe(true);
  app.write({ "src/extra.ts": undefined, dist: undefined });
  await tspc();
  expect(app.has("dist/dispatch.gen/name.js")).toBe(false);
  expect(
    await succeeds(
      app.node("-e", `import("./dist/main.js").then((m) => console.log(...m.default))`),
    ),
  ).toBe("chases ignores\n");
});

test("the content mapper fails on a stale part", async () => {
  const app = checkout({}, { contentMappers: [{ package: "dispatchgen" }] }).write({
    "src/check.dispatch": "",
  });
  await write(app.dir);
  await succeeds(app.tsc("7", "--runExternalCode"));
  const { stdout } = await app.write({ "src/hiss.ts": HISS }).tsc("7", "--runExternalCode");
  expect(stdout).toContain("src/dispatch.gen/meets.ts:1:1 - [stale]");
});

test("the editor goes from a call of a part to its method", async () => {
  const app = checkout({ plugins: [{ name: "dispatchgen" }] });
  await write(app.dir);
  const editor = openEditor(app);
  await editor.type("src/main.ts");
  expect(await editor.diagnostics("src/main.ts")).toEqual([]);
  expect(await editor.definitions("src/main.ts", "meets(new Cat")).toEqual(["src/pets.ts ignore"]);
});

test("a Vite middleware server reports errors at a part, recovers, and watches on after a restart", async () => {
  const app = checkout().write({ "src/rival.ts": CLASH });
  const server = await createServer({
    root: app.dir,
    configFile: false,
    appType: "custom",
    customLogger: createLogger("silent"),
    plugins: [dispatchgen()],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  const results = async () => (await server.ssrLoadModule("/src/main.ts")).default;
  await expect(results()).rejects.toThrow("error [duplicate]");
  app.write({ "src/rival.ts": undefined });
  await eventually(async () => expect(await results()).toEqual(["chases", "ignores"]));

  await server.restart();
  app.write({ "src/hiss.ts": HISS });
  await eventually(async () => expect(await results()).toEqual(["chases", "hiss"]));
});
