import * as prettier from "prettier";
import { expect, test } from "vitest";
import { project, scratch, tsconfig } from "../support/project.js";

const WIDE = `/** @method f */
export const wide = (${["first", "second", "third"].map((name) => `${name}LongParameterName: number`).join(", ")}) => 1;`;

test.each([
  [".editorconfig", "root = true\n[*]\nmax_line_length = off\n"],
  [".prettierrc.yaml", "printWidth: .inf\n"],
  [
    "prettier.config.mjs",
    `const circle = {}; circle.self = circle;
     export default { printWidth: Infinity, circle, big: 1n, sort: () => 0 };`,
  ],
])("settings in %s that JSON cannot hold are heeded", async (name, settings) => {
  const app = project({ "src/wide.ts": WIDE, [name]: settings }, { lib: ["es2022"] });
  const { diagnostics, text = "" } = await app.generate();
  expect(diagnostics).toEqual([]);
  expect(text).toContain("firstLongParameterName: number, secondLongParameterName: number, third");
  expect(await prettier.format(text, { parser: "typescript", printWidth: Infinity })).toBe(text);
});

test.each([".git/HEAD", ".git", ".hg/store"])(
  "settings above a repository, which %s marks, have no say",
  async (mark) => {
    const home = scratch().write({ ".prettierrc": '{ "semi": false }' });
    const app = home.at("app").write({
      "package.json": { type: "module" },
      "tsconfig.json": tsconfig({ lib: ["es2022"] }),
      ".editorconfig": "[*]\nindent_style = tab\n",
      "src/wide.ts": WIDE,
    });
    expect((await app.generate()).text).toMatch(/^\tthrow .*\)$/m);
    home.write({ ".editorconfig": "[*]\nend_of_line = crlf\n", [`app/${mark}`]: "" });
    const { text } = await app.generate();
    expect(text).toMatch(/^\tthrow .*\);$/m);
    expect(text).not.toContain("\r");
    home.write({ ".prettierrc": "{ broken" });
    expect(await app.generate()).toMatchObject({ text, diagnostics: [] });
  },
);

test.each([
  [{ semi: false, useTabs: true, printWidth: 40 }, "src/f.ts"],
  [{ insertPragma: true }, "src/f.ts"],
  [{ endOfLine: "cr" }, "src/f.ts"],
  [{ overrides: [{ files: "*.tsx", options: { singleQuote: true } }] }, "src/f.tsx"],
])("Prettier with %j finds nothing to change in %s", async (settings, out) => {
  const app = project(
    { ".prettierrc": settings, "src/a.ts": "/** @method f */ export const a = <T>(x: T) => x;" },
    { lib: ["es2015"] },
  );
  await app.generate({ out });
  const filepath = app.path(out);
  const options = { ...(await prettier.resolveConfig(filepath)), filepath };
  expect(app.read(out)).toBe(await prettier.format(app.read(out), options));
  expect(await app.codes({ out })).toEqual([]);
});
