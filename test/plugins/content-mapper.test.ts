import { expect, test } from "vitest";
import { generate, project, succeeds, TSC, tsconfig } from "../support/project.js";
import { CLASH, follow, HISS, MAIN, NEAR_MISS, PETS, snippets } from "./support.js";

const checkout = (compilerOptions = {}) =>
  project({
    "tsconfig.json": tsconfig(compilerOptions, JSON.parse(snippets("TypeScript 7")[0])),
    "src/check.dispatch": "",
    "src/pets.ts": PETS,
    "src/main.ts": MAIN,
  }).link("dispatchgen");

test.each([{}, { incremental: true }])("tsc 7 is the check, with %o", async (options) => {
  const app = checkout(options);
  const tsc = () => app.tsc("7", "--runExternalCode");
  const failure = async () => {
    const { status, stdout } = await tsc();
    expect(status).not.toBe(0);
    return stdout;
  };
  expect(await failure()).toContain("[stale]: The generated module is missing.");
  expect(app.has("src/dispatch.gen.ts")).toBe(false);

  await app.write({ "src/miss.ts": NEAR_MISS }).generate();
  await succeeds(tsc());
  expect(await succeeds(app.node("dist/main.js"))).toBe("chases ignores\n");

  app.write({ "src/more.ts": HISS });
  expect(await failure()).toContain("src/dispatch.gen.ts:1:1 - [stale]");

  app.write({ "src/more.ts": CLASH, "src/miss.ts": undefined });
  const [{ line, message, fix }] = (await generate({ cwd: app.dir })).diagnostics;
  const report = await failure();
  expect(report).toContain(`.ts:${line}:1 - [duplicate]: ${message}`);
  expect(report).toContain(fix);
});

test("a Prettier configuration that logs does not break the protocol", async () => {
  const app = checkout().write({
    "prettier.config.js": 'console.log("loading");\nexport default { semi: false };',
  });
  await succeeds(app.cli());
  app.write({ "node_modules/.cache": undefined });
  expect(await app.tsc("7", "--runExternalCode")).toMatchObject({ status: 0, stdout: "" });
});

test("tsc --watch follows the sources and the generated module", async () => {
  const app = checkout();
  await app.generate();
  const watcher = follow(app, process.execPath, [TSC["7"], "--runExternalCode", "--watch"]);
  await watcher.next(/Found 0 errors/);
  app.write({ "src/pets.ts": PETS.replace("Runs", "Races") });
  await watcher.next(/\[stale\][^]*Found 1 error/);
  await app.generate();
  await watcher.next(/Found 0 errors/);
  app.write({ "src/hiss.ts": HISS });
  expect(await watcher.next(/Found 1 error/)).toContain("[stale]");
});
