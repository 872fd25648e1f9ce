import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";
import { DOC, HTML, kindPlugin } from "./documents.js";
import { app, consumer, lazy, output, pkg, publish } from "./support.js";

const doc = lazy(() => publish(DOC));

test("plugins that were generated apart take each other's kinds, and no others", async () => {
  const plugins = [kindPlugin("math"), kindPlugin("table"), HTML];
  const installed = [await doc()];
  for (const plugin of plugins) installed.push(await publish(plugin, await doc()));
  const script = (order: string[]) => `
    ${order.map((name) => `import "${name}";`).join("")}
    import { label, render, size } from "doc";
    const [math, table, stray] = ["math", "table", "stray"].map((type) => ({ type }));
    const block = (...children) => ({ type: "block", children });
    const attempt = (call) => { try { return call(); } catch (error) { return error.name; } };
    let [list, reads] = [undefined, 0];
    for (let count = 0; count < 300; count++) {
      const rest = list;
      list = { item: count % 2 ? math : table, get rest() { reads++; return rest; } };
    }
    console.log(JSON.stringify([
      render(block(math, table), "text"), render(block(math, stray), "text"),
      render(math, "text"), render(block(table), "html"), render(table, "html"), render(stray, "html"),
      label(block()), label(math), attempt(() => label(stray)), size(list), reads < 3000,
    ]));`;
  const folder = consumer(
    { "a.mjs": script(["math", "table", "html"]), "b.mjs": script(["html", "table", "math"]) },
    ...installed,
  );
  for (const file of ["a.mjs", "b.mjs"]) {
    expect(JSON.parse(await output(folder, file))).toEqual([
      ...["block of 2", "?", "math", "<block>", "<table>", "?"],
      ...["block", "future math", "NoMethodError", 300, true],
    ]);
  }
});

test.each([false, true])(
  "an app's kind with no method reaches the library, in a bundle too (split: %s)",
  async (split) => {
    const main = `
      import "./dispatch.gen.js";
      import { label, render } from "doc";
      declare module "doc" { interface Kinds { rule: { type: "rule" } } }
      console.log(label({ type: "rule" }), render({ type: "block", children: [{ type: "rule" }] }, "text"));`;
    const json = { dispatchgen: { split } };
    const folder = consumer(app(main, ["doc"], {}, { json }), await doc());
    await succeeds(folder.cli("--strict"));
    await succeeds(folder.tsc());
    const outfile = folder.path("bundle.mjs");
    buildSync({ entryPoints: [folder.path("dist/main.js")], bundle: true, format: "esm", outfile });
    for (const file of ["dist/main.js", "bundle.mjs"])
      expect(await output(folder, file)).toBe("future rule block of 1");
  },
);

test("a merge that only an untagged file leads to gives a warning, which can be allowed", async () => {
  const plain = (name: string, types: string) => ({
    "package.json": { name, type: "module", types: "index.d.ts" },
    "index.d.ts": types,
  });
  const methods = (allow: string) => `
    import type { Content } from "tree";
    /** @generic ${allow} */ export type Show = (node: Content) => string;
    /** @method show */ export const text = (_: { type: "text" }): string => "text";`;
  const folder = consumer(
    app(`import "preset";`, ["tree", "preset"], { "src/show.ts": methods("") }),
    plain(
      "tree",
      `export interface Map { text: { type: "text" } } export type Content = Map[keyof Map];`,
    ),
    plain("preset", `export * from "formulas";`),
    plain(
      "formulas",
      `export {}; declare module "tree" { interface Map { math: { type: "math" } } }`,
    ),
  );
  const { diagnostics, text } = await folder.generate();
  expect(diagnostics).toMatchObject([{ severity: "warning", code: "missing-method" }]);
  expect([diagnostics[0].fix.includes("math"), text === undefined]).toEqual([true, false]);
  expect(await folder.write({ "src/show.ts": methods("@allow missing-method") }).codes()).toEqual(
    [],
  );
  const imported = `import "preset"; ${methods("")}`;
  expect(await folder.write({ "src/show.ts": imported }).codes()).toEqual(["error missing-method"]);
});

test("a fallback for future kinds is idle only where no package can add any", async () => {
  const source = `
    export interface Kinds { text: { type: "text" }; gap: { type: "gap" } }
    /** @method show */ export const text = (_: Kinds["text"]): string => "text";
    /** @method show */ export const gap = (_: Kinds["gap"]): string => "gap";
    /** @method show */ export const other = (_: Kinds[keyof Kinds]): string => "other";`;
  expect(await project({ "src/a.ts": source }).codes()).toEqual(["warning unreachable"]);
  expect(await consumer(pkg("library", { "src/index.ts": source })).codes()).toEqual([]);
});
