import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/project.js";
import { app, build, pkg, workspace } from "./support.js";

const read = (file: string) => fs.readFileSync(path.join(ROOT, file), "utf8");
const pages = ["packages", "open-generics", "reference"].map((name) => read(`docs/${name}.md`));
const blocks = new Map(
  [...pages.join("").matchAll(/^```\w+ (.+)\n([^]*?)^```/gm)].map(([, label, text]) => [
    label,
    text,
  ]),
);

const filesOf = (name: string) =>
  Object.fromEntries(
    [...blocks].flatMap(([label, text]) =>
      label.startsWith(`in=${name}/`) ? [[label.slice(`in=${name}/`.length), text]] : [],
    ),
  );

test("the manual's library and app print and carry what it says", async () => {
  const root = workspace({
    core: pkg("core", filesOf("core")),
    app: app("", ["core"], filesOf("app")),
  });
  const text = (await build(root.at("packages/core"))).read();
  const manifest = text.slice(text.indexOf("export { plain as"), text.indexOf("\n// Support code"));
  expect(manifest).toBe(blocks.get("manifest"));
  expect(`${await root.at("packages/app").run()}\n`).toBe(blocks.get("printed"));
});

test("the manual's turbo.json is the example's", () => {
  expect(blocks.get("turbo")).toBe(read("examples/monorepo/turbo.json"));
});
