import fs from "node:fs";
import { expect, test } from "vitest";
import { generate, succeeds, tsconfig } from "../support/project.js";
import { CLASH, follow, HISS, MAIN, NEAR_MISS } from "./support.js";
import {
  buildsCleanCheckout,
  checkout,
  environment,
  failsAtError,
  options,
  output,
  tspc,
  TSPC,
} from "./ts-patch.js";

test.each([
  ["5.9", "module"],
  ["5.9", "commonjs"],
  ["6", "commonjs"],
] as const)("tspc on TypeScript %s builds a clean checkout of type %s", buildsCleanCheckout);

test("tspc on TypeScript 5.9 fails the compile at the file and line of an error", () =>
  failsAtError("5.9"));

test("check fails on a stale file and leaves it alone; a warning fails nothing", async () => {
  const app = checkout(options({ check: true })).write({ "src/miss.ts": NEAR_MISS });
  const { text } = await app.generate();
  const fresh = await tspc(app, "6");
  expect(fresh).toMatchObject({ status: 0, stderr: expect.stringContaining("warning [bad-tag]") });

  const { status, stdout } = await tspc(app.write({ "src/hiss.ts": HISS }), "6");
  expect(status).not.toBe(0);
  expect(stdout).toContain("src/dispatch.gen.ts(1,1): error TS990013: [stale]");
  expect(app.read()).toBe(text);
});

test("an incremental build through a link compiles the new text, in a new folder", async () => {
  const app = checkout(options({}, { composite: true })).write({
    "package.json": { type: "module", dispatchgen: { out: "src/made/all.ts" } },
    "src/main.ts": MAIN.replace("dispatch.gen", "made/all"),
  });
  fs.symlinkSync(app.dir, app.path("link"));
  await succeeds(tspc(app, "6", "--build", "link"));
  expect(await output(app)).toBe("chases ignores\n");
  await succeeds(tspc(app.write({ "src/hiss.ts": HISS }), "6", "--build", "link"));
  expect(await output(app)).toBe("chases hiss\n");
});

test("--watch generates at the start and on change, and recovers from an error", async () => {
  const app = checkout();
  const watcher = follow(app, process.execPath, [TSPC, "--watch"], environment("6"));
  expect(await watcher.next(/Found \d+ error/)).toContain("Found 0");
  app.write({ "src/more.ts": CLASH });
  await watcher.next(/\[duplicate\][^]*Found 1 error/);
  app.write({ "src/more.ts": HISS });
  await watcher.next(/Found 0 errors/);
  expect(await output(app)).toBe("chases hiss\n");
});

test.each([
  [{ chek: true }, 'Unknown option "chek". Did you mean "check"?'],
  [{ transformProgram: undefined }, 'Add "transformProgram": true'],
])("a wrong entry %o is a config error", async (entry, message) => {
  const app = checkout(options(entry));
  const { status, stdout } = await tspc(app, "6");
  expect(status).not.toBe(0);
  expect(stdout).toContain("error TS990014: [config]");
  expect(stdout).toContain(message);
});

test("the project in package.json goes before the compiler's own", async () => {
  const app = checkout().write({
    "package.json": { type: "module", dispatchgen: { project: "tsconfig.methods.json" } },
    "tsconfig.methods.json": tsconfig({}, { exclude: ["src/rival.ts"] }),
    "src/rival.ts": CLASH,
  });
  await succeeds(tspc(app, "6", "--noEmit"));
  expect(app.read()).toBe((await generate({ cwd: app.dir })).text);
});
