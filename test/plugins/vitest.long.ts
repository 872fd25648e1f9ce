import path from "node:path";
import { expect, test } from "vitest";
import { exec, ROOT } from "../support/project.js";
import { CLASH, follow, HISS } from "./support.js";
import { checkout, CONFIG } from "./vite.js";

const VITEST = path.join(ROOT, "node_modules/vitest/vitest.mjs");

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
