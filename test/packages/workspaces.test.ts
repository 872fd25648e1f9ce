import { describe, expect, test } from "vitest";
import { scratch, succeeds, tsconfig } from "../support/project.js";
import { aliens, core, JOINED, joiner, robots } from "./pets.js";
import { EXPORT_ALL, measurer, shapes } from "./shapes.js";
import {
  app,
  build,
  EXPORT_GENERATED,
  generated,
  output,
  pkg,
  STRICTEST,
  under,
  workspace,
} from "./support.js";

const PETS = { app: joiner(), aliens: aliens(), core: core(), robots: robots() };

describe("a workspace", () => {
  test("gives the same bytes before an install, before a build and after it", async () => {
    const uninstalled = await generated(workspace(PETS, { isLinked: false }).at("packages/app"));
    const root = workspace(PETS);
    const unbuilt = await generated(root.at("packages/app"));
    for (const name of ["core", "robots", "aliens"]) await build(root.at(`packages/${name}`));
    expect(await root.at("packages/app").run()).toBe(JOINED);
    expect(unbuilt).toBe(root.read("packages/app/src/dispatch.gen.ts"));
    expect(uninstalled).toBe(unbuilt);
  });

  test.each([
    ["a wildcard", { exports: { ".": "./dist/index.js", "./*": "./dist/*.js" } }],
    [
      "wildcards for folders",
      {
        exports: { ".": "./dist/index.js", "./k/*": "./dist/kinds/*.js", "./all/*": "./dist/*.js" },
      },
    ],
    ["no exports map", { exports: undefined, main: "dist/index.js" }],
  ])("reaches unbuilt files through %s", async (_, json) => {
    const root = workspace({ shapes: shapes("", { json }), app: measurer() });
    const unbuilt = await generated(root.at("packages/app"));
    await build(root.at("packages/shapes"));
    expect(await root.at("packages/app").run()).toBe("9 2");
    expect(root.read("packages/app/src/dispatch.gen.ts")).toBe(unbuilt);
  });

  test("goes by a package's sources, not by an old build, and needs no key", async () => {
    const root = workspace({
      shapes: shapes(EXPORT_ALL, { json: { dispatchgen: undefined } }),
      app: measurer(),
    });
    await succeeds(root.at("packages/shapes").tsc());
    root.write({
      "packages/shapes/src/area.ts": `/** @method area */ export function ofText(a: string): number { return a.length; }`,
    });
    const { generics } = await root.at("packages/app").generate();
    expect(generics).toMatchObject([{ methods: [{ name: "ofText" }] }]);
  });

  test("warns of a closed generic only where the library uses it, generated or not", async () => {
    const more = {
      "src/more.ts": `/** @method area */ export function ofText(a: string): number { return a.length; }`,
    };
    const root = workspace({ shapes: shapes(EXPORT_ALL), app: app("", ["shapes"], more) });
    await generated(root.at("packages/shapes"));
    expect(await root.at("packages/app").codes()).toEqual([]);
    root.write({
      "packages/shapes/src/index.ts": EXPORT_GENERATED,
      "packages/shapes/src/dispatch.gen.ts": undefined,
    });
    expect(await root.at("packages/app").codes()).toEqual(["warning closed-generic"]);
  });

  test("reads packages that export their sources", async () => {
    const settings = {
      json: { exports: "./src/index.ts" },
      options: { module: "preserve", noEmit: true, rootDir: ".." },
    };
    const root = workspace({ core: core(settings), robots: robots(settings) });
    await generated(root.at("packages/robots"));
    await generated(root.at("packages/core"));
    expect(await root.at("packages/robots").tsc()).toMatchObject({ status: 0, text: "" });
  });

  test("says what to export of an open generic that its library keeps to itself", async () => {
    const index = `import "./dispatch.gen.js"; export * from "./pets.js"; export * from "./methods.js";`;
    const root = workspace({ core: { ...core(), "src/index.ts": index }, robots: robots() });
    const { diagnostics } = await root.at("packages/robots").generate();
    expect(diagnostics).toMatchObject([
      { code: "not-exported", message: 'meets is not among the exports of "core".' },
    ]);
  });

  test("leaves out an extension that its library has for development", async () => {
    const developed = core({ json: { devDependencies: { robots: "*" } } });
    const alone = await generated(scratch().write(core()));
    expect(
      await generated(workspace({ core: developed, robots: robots() }).at("packages/core")),
    ).toBe(alone);
  });

  test("imports methods one by one, not through a namespace that bundlers would keep whole", async () => {
    const plugin = {
      ...robots(),
      "src/index.ts": `export * as all from "core"; ${EXPORT_GENERATED}`,
    };
    const root = workspace({ core: core(), robots: plugin, app: app("", ["robots"]) });
    expect(await generated(root.at("packages/app"))).toContain(" as sniff,");
  });

  test("survives packages that depend on each other", async () => {
    const half = (name: string, type: string, other: string) =>
      pkg(
        name,
        {
          "src/show.ts": `/** @method show */ export function ${name}(_a: ${type}): void {}`,
          "src/index.ts": `export * from "./show.js";`,
        },
        { needs: [other] },
      );
    const root = workspace({ a: half("a", "number", "b"), b: half("b", "string", "a") });
    expect((await root.at("packages/a").generate()).generics[0].methods).toHaveLength(2);
  });
});

describe("--workspaces", () => {
  test("goes in dependency order, from any folder, and checks", async () => {
    const root = workspace({
      ...PETS,
      unkeyed: shapes(EXPORT_ALL, { json: { dispatchgen: undefined } }),
    });
    const written = await succeeds(root.cli("--workspaces"));
    expect(written.match(/(?<=Wrote packages\/)\w+/g)).toEqual(["core", "aliens", "robots", "app"]);
    const methods = "packages/robots/src/methods.ts";
    root.write({ [methods]: root.read(methods).replace("function beeps", "function whirs") });
    const { status, stdout } = await root
      .at("packages/core")
      .cli("--workspaces", "--check", "--json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { code: "stale", file: "../app/src/dispatch.gen.ts" },
      { code: "stale", file: "../robots/src/dispatch.gen.ts" },
    ]);
  });

  test("reports a fault once, and still generates the packages that are free of it", async () => {
    const broken = {
      ...core(),
      "src/bad.ts": `/** @method meets @priority high */ export function bad(): void {}`,
    };
    const root = workspace({ core: broken, robots: robots(), shapes: shapes(EXPORT_ALL) });
    const { status, stderr } = await root.cli("--workspaces");
    expect([status, stderr.match(/\[bad-tag\]/g)?.length]).toEqual([1, 1]);
    expect(root.has("packages/shapes/src/dispatch.gen.ts")).toBe(true);
  });

  test.each([
    [{ "package.json": {} }, "There is no workspace here"],
    [
      { "package.json": { workspaces: { packages: ["a"] } }, "a/package.json": {} },
      "No workspace package has",
    ],
    [
      { "pnpm-workspace.yaml": "packages: ['*', '!a']", "a/package.json": { dispatchgen: {} } },
      "No workspace package has",
    ],
    [{ "pnpm-workspace.yaml": "packages: [" }, "Cannot read pnpm-workspace.yaml"],
  ])("refuses %j", async (files, message) => {
    expect(await scratch().write(files).cli("--workspaces")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("project references", () => {
  const composite = (...paths: string[]) =>
    tsconfig({ ...STRICTEST, composite: true }, { references: paths.map((path) => ({ path })) });

  test("to other packages are imported by name", async () => {
    const root = workspace({
      core: { ...core(), "tsconfig.json": composite() },
      robots: { ...robots(), "tsconfig.json": composite("../core") },
      aliens: { ...aliens(), "tsconfig.json": composite("../core") },
      app: { ...joiner({ needs: [] }), "tsconfig.json": composite("../robots", "../aliens") },
    });
    const folder = root.at("packages/app");
    const unbuilt = await generated(folder);
    for (const name of ["core", "robots", "aliens"]) await generated(root.at(`packages/${name}`));
    await succeeds(folder.tsc("7", "-b"));
    expect(await output(folder, "dist/main.js")).toBe(JOINED);
    expect(await generated(folder)).toBe(unbuilt);
    expect(unbuilt).not.toContain('from "../');
  });

  function onePackage(method: string) {
    const part = (...references: string[]) => ({
      compilerOptions: tsconfig({ ...STRICTEST, composite: true, rootDir: "..", outDir: "../dist" })
        .compilerOptions,
      references: references.map((path) => ({ path })),
    });
    return scratch().write({
      "package.json": { name: "whole", type: "module" },
      ...under("lib", { ...core(), "package.json": undefined, "tsconfig.json": part() }),
      "main/tsconfig.json": part("../lib"),
      "main/more.ts": `
        import { Pet } from "../lib/src/pets.js";
        export class Robot extends Pet { readonly volts: number = 5; }
        ${method}`,
      "main/main.ts": `
        import { Dog, encounter } from "../lib/src/index.js";
        import "./dispatch.gen.js";
        import { Robot } from "./more.js";
        console.log(encounter(new Robot(), new Dog()));`,
    });
  }

  test("within a package extend an open generic, built or not", async () => {
    const root = onePackage(
      `/** @method meets */ export function beep(_a: Robot, _b: Pet): string { return "beeps"; }`,
    );
    const unbuilt = await generated(root.at("main"));
    await generated(root.at("lib"));
    await succeeds(root.tsc("7", "-b", "main"));
    expect(await output(root, "dist/main/main.js")).toBe("beeps");
    expect(await generated(root.at("main"))).toBe(unbuilt);
  });

  test("within a package warn of a closed generic at the addition", async () => {
    const root = onePackage(
      `/** @method speak */ export function beep(_a: Robot): string { return "beep"; }`,
    );
    const { diagnostics } = await root.at("main").generate();
    expect(diagnostics).toMatchObject([
      { code: "closed-generic", file: root.path("main/more.ts") },
    ]);
  });

  test("within a package do not warn of the referenced project's own methods", async () => {
    await generated(onePackage("").at("main"));
  });
});
