import path from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { Folder, ROOT } from "../support/project.js";
import {
  build,
  consumer,
  EXPORT_GENERATED,
  lazy,
  output,
  pkg,
  publish,
  published,
  under,
} from "./support.js";

const frozen = (name: string, folder = "lib") =>
  published(new Folder(path.join(ROOT, "fixtures/frozen/v1", name)), folder);

const LIBRARIES = {
  "format 1": async () => frozen("numbers"),
  "today's": lazy(() =>
    publish(
      pkg("numbers", {
        ...frozen("numbers", "src"),
        "package.json": pkg("numbers", {})["package.json"],
      }),
    ),
  ),
};

const METHOD = `/** @method show */ export function pattern(_: RegExp): string { return "first"; }`;

/** Gives the plugin's files under another address each time, as a dev server does. */
const LOADER = `
  import fs from "node:fs";
  import * as library from "numbers";
  export { library };
  let time = 0;
  export function load(folder, edit = (text) => text) {
    const query = "?t=" + ++time;
    for (const name of ["methods.js", "dispatch.gen.js"]) {
      const file = folder + "/" + name;
      const text = fs.readFileSync(file, "utf8").replace(/methods\\.js[^"]*/g, "methods.js" + query);
      fs.writeFileSync(file, edit(text));
    }
    return import("./" + folder + "/dispatch.gen.js" + query);
  }
  export function shown() {
    try { return library.show(/x/); } catch (error) { return error.name; }
  }`;

describe.each(Object.entries(LIBRARIES))("with a %s library", (_, library) => {
  const plugin = lazy(async () =>
    publish(
      pkg(
        "plugin",
        { "src/methods.ts": METHOD, "src/index.ts": EXPORT_GENERATED },
        { needs: ["numbers"] },
      ),
      await library(),
    ),
  );
  async function run(script: string, files = {}) {
    const main = `import { library, load, shown } from "./loader.mjs"; ${script}`;
    const copy = await plugin();
    return consumer(
      {
        "loader.mjs": LOADER,
        "main.mjs": main,
        ...under("one", copy),
        ...under("two", copy),
        ...files,
      },
      await library(),
    );
  }

  test("a plugin that is loaded again replaces its earlier self, and a copy of it does not", async () => {
    const folder = await run(`
      const { show } = await load("one/dist");
      const [first, count] = [shown(), show.methods().length];
      await load("one/dist", (text) => "\\n" + text.replace('"first"', '"second"'));
      console.log(first, shown(), show(/x/), show.methods().length - count);
      await load("two/dist");
      console.log(shown());`);
    expect(await output(folder, "main.mjs")).toBe("first second second 0\nAmbiguousMethodError");
  });

  test("two copies in one bundle are told apart", async () => {
    const folder = await run(
      `import "./one/dist/index.js"; import "./two/dist/index.js"; console.log(shown());`,
    );
    buildSync({
      entryPoints: [folder.path("main.mjs")],
      bundle: true,
      minify: true,
      platform: "node",
      format: "esm",
      outfile: folder.path("out.mjs"),
    });
    expect(await output(folder, "out.mjs")).toBe("AmbiguousMethodError");
  });

  test("which() names static and added methods, and runs none", async () => {
    const folder = await run(`
      const { show } = await load("one/dist");
      const remove = library.show.add([Map], function map() { throw new Error("ran"); });
      const names = () => [/x/, new Map()].map((value) => show.which(value)?.name);
      console.log(...names());
      remove();
      console.log(names().includes("map"));`);
    expect(await output(folder, "main.mjs")).toBe("pattern map\nfalse");
  });
});

test("an application replaces its earlier self from any address, and loses a removed method", async () => {
  const json = { exports: undefined };
  const folder = await build(
    consumer(
      pkg("app", { "src/methods.ts": METHOD }, { needs: ["numbers"], json }),
      frozen("numbers"),
    ),
  );
  folder.write(under("earlier", published(folder)));
  await build(folder.write({ "src/methods.ts": "export {};" }));
  const script = `
    import { show } from "numbers";
    const before = show(/x/);
    await import("./earlier/dist/dispatch.gen.js");
    console.log(show(/x/));
    await import("./dist/dispatch.gen.js");
    console.log(show(/x/) === before);`;
  expect(await output(folder.write({ "main.mjs": script }), "main.mjs")).toBe("first\ntrue");

  const blind = `
    import * as library from "numbers";
    library.show.add([Map], () => "map");
    (await import("./dist/dispatch.gen.js")).show.which(new Map());`;
  const { stderr } = await folder.write({ "blind.mjs": blind }).node("blind.mjs");
  expect(stderr).toContain("show.which cannot see every method");
});
