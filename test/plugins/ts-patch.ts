import path from "node:path";
import { expect } from "vitest";
import { exec, type Folder, generate, project, ROOT, succeeds } from "../support/project.js";
import { CLASH, MAIN, PETS, snippets } from "./support.js";

export const TSPC = path.join(ROOT, "node_modules/ts-patch/bin/tspc.js");
const PACKAGES = { "5.9": "typescript-5", "6": "typescript" };
const [ENTRY] = JSON.parse(snippets("ts-patch")[0]).compilerOptions.plugins;

type Version = keyof typeof PACKAGES;

export const environment = (version: Version) => ({
  TSP_COMPILER_TS_PATH: path.join(ROOT, "node_modules", PACKAGES[version]),
});
export const tspc = (app: Folder, version: Version, ...args: string[]) =>
  exec(app.dir, process.execPath, [TSPC, ...args], environment(version));

/** The DOM's declarations would take most of each compile. */
export const options = (entry = {}, rest = {}) => ({
  lib: ["es2022"],
  plugins: [{ name: "dispatchgen" }, { ...ENTRY, ...entry }],
  ...rest,
});
export const checkout = (compilerOptions = options()) =>
  project(
    {
      "src/pets.ts": PETS,
      "src/main.ts": MAIN,
      "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };",
    },
    compilerOptions,
  ).link("dispatchgen");
export const output = (app: Folder) => succeeds(app.node("dist/main.js"));

export async function buildsCleanCheckout(version: Version, type: string) {
  const app = checkout(options({}, { verbatimModuleSyntax: type === "module" })).write({
    "package.json": { name: "app", type },
  });
  expect(await succeeds(tspc(app, version, "--listFiles"))).toContain(`/${PACKAGES[version]}/lib/`);
  expect(await output(app)).toBe("chases ignores\n");
  expect(app.read()).toBe((await generate({ cwd: app.dir })).text);
}

export async function failsAtError(version: Version) {
  const app = checkout(options({}, { noEmitOnError: true })).write({ "src/rival.ts": CLASH });
  const [{ file, line, message }] = (await generate({ cwd: app.dir })).diagnostics;
  const { status, stdout } = await tspc(app, version);
  expect(status).not.toBe(0);
  expect(stdout).toContain(
    `${path.relative(app.dir, file!)}(${line},1): error TS990002: [duplicate]: ${message}`,
  );
  expect(app.has("dist") || app.has("src/dispatch.gen.ts")).toBe(false);
}
