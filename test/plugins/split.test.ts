import { createLogger, createServer } from "vite";
import { afterAll, expect, onTestFinished, test } from "vitest";
import dispatchgen from "../../dist/plugins/vite.js";
import { run } from "../../dist/pipeline/run.js";
import { succeeds } from "../support/project.js";
import { CLASH, eventually, HISS } from "./support.js";
import { openEditor, stopServers } from "./tsserver-client.js";
import { checkout } from "./split.js";

afterAll(stopServers);
const write = (cwd: string) => run({ cwd, options: {}, mode: "write" });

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
