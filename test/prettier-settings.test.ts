import * as prettier from "prettier";
import { expect, test } from "vitest";
import { project } from "./support/project.js";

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
