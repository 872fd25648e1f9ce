import path from "node:path";
import { expect, test } from "vitest";
import { exec, type Folder, ROOT, scratch, succeeds } from "../support/project.js";
import { aliens, core, JOINED, joiner, robots } from "./pets.js";
import { app, build, COMMONJS, generated, output, under } from "./support.js";

const npm = (folder: Folder, ...args: string[]) =>
  succeeds(
    exec(folder.dir, "npm", [
      ...args,
      "--offline",
      "--ignore-scripts",
      "--no-audit",
      "--no-fund",
      "--no-update-notifier",
      "--cache",
      scratch().dir,
    ]),
  );

const pnpm = (folder: Folder, ...args: string[]) =>
  succeeds(
    folder.node(
      path.join(ROOT, "node_modules/pnpm/bin/pnpm.cjs"),
      ...args,
      "--offline",
      "--ignore-scripts",
      "--no-frozen-lockfile",
      "--config.update-notifier=false",
      "--config.hoist=false",
      `--store-dir=${scratch().dir}`,
      `--cache-dir=${scratch().dir}`,
    ),
  );

/** Sees `core` only through `robots`, and prints `beeps 3`. */
const INDIRECT = `
  import { Robot } from "robots";
  import { meets } from "./dispatch.gen.js";
  console.log(meets(new Robot(), new Robot()), meets.methods().length);`;

test("npm workspaces, in CommonJS", async () => {
  const settings = { json: { type: "commonjs" }, options: COMMONJS };
  const packages = {
    core: core(settings),
    robots: robots(settings),
    aliens: aliens(settings),
    app: joiner(settings),
  };
  const root = scratch().write({ "package.json": { private: true, workspaces: ["packages/*"] } });
  for (const [name, files] of Object.entries(packages))
    root.write(under(`packages/${name}`, files));
  await npm(root, "install");
  for (const name of Object.keys(packages)) await build(root.at(`packages/${name}`));
  expect(await output(root, "packages/app/dist/main.js")).toBe(JOINED);
});

test("a pnpm workspace, where only declared dependencies resolve", async () => {
  const needing = (name: string) => ({ json: { dependencies: { [name]: "workspace:*" } } });
  const root = scratch().write({
    "package.json": { private: true },
    "pnpm-workspace.yaml": "packages:\n  - packages/*\n",
    ...under("packages/core", core()),
    ...under("packages/robots", robots(needing("core"))),
    ...under("packages/app", app(INDIRECT, [], {}, needing("robots"))),
  });
  await pnpm(root, "install");
  const folder = root.at("packages/app");
  expect([root.has("node_modules/core"), folder.has("node_modules/core")]).toEqual([false, false]);
  const unbuilt = await generated(folder);
  for (const name of ["core", "robots"]) await build(root.at(`packages/${name}`));
  expect(await folder.run()).toBe("beeps 3");
  expect(folder.read()).toBe(unbuilt);
});

test("packed tarballs, installed by npm and by pnpm", async () => {
  const shelf = scratch();
  const tarball = (name: string) => `file:${shelf.path(`${name}-1.0.0.tgz`)}`;
  const pack = async (folder: Folder) =>
    npm(await build(folder), "pack", "--pack-destination", shelf.dir);
  await pack(scratch().write(core()));
  const plugin = scratch().write(robots({ json: { dependencies: { core: tarball("core") } } }));
  await npm(plugin, "install");
  await pack(plugin);

  const texts = [];
  for (const manager of [npm, pnpm]) {
    const folder = scratch().write(
      app(INDIRECT, [], {}, { json: { dependencies: { robots: tarball("robots") } } }),
    );
    await manager(folder, "install");
    expect([folder.has("node_modules/robots/src"), folder.has("node_modules/core")]).toEqual([
      false,
      manager === npm,
    ]);
    expect(await folder.run()).toBe("beeps 3");
    texts.push(folder.read());
  }
  expect(texts[0]).toBe(texts[1]);
});
