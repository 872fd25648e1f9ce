import { expect } from "vitest";
import { generate, project, succeeds, tsconfig } from "../support/project.js";
import { CLASH, HISS, MAIN, NEAR_MISS, PETS, snippets } from "./support.js";

export const checkout = (compilerOptions = {}) =>
  project({
    "tsconfig.json": tsconfig(compilerOptions, JSON.parse(snippets("TypeScript 7")[0])),
    "src/check.dispatch": "",
    "src/pets.ts": PETS,
    "src/main.ts": MAIN,
  }).link("dispatchgen");

export async function isTheCheck(options: object) {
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
}
