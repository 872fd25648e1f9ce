import { Linter } from "eslint";
import jsdoc from "eslint-plugin-jsdoc";
import tsdoc from "eslint-plugin-tsdoc";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { checkout } from "../manual/pages.js";
import { type Folder, generate, project, scratch, succeeds } from "../support/project.js";
import { PETS, snippets } from "./support.js";

const TAGGED = [
  "@method",
  "@method add\n * @method plus",
  "@method lu @outputs 2..3 @priority -1 @next",
  "@method size\n * @outputs 0..\n * @priority 2\n * @next",
  "@method larger @diagonal",
  "@method hit @symmetric",
  "@method hit\n * @symmetric flip\n * @allow erased unreachable",
  "@generic",
  "@generic meets\n * @open",
  "@generic @open",
  "@guard",
  "@conversion",
  "@conversion add, plus",
]
  .map((tags, index) => `/**\n * Does it.\n * ${tags}\n */\nexport function f${index}() {}\n`)
  .join("");

function lint(folder: Folder, ...configs: object[]) {
  const parserOptions = { tsconfigRootDir: folder.dir };
  const base = { files: ["**/*.ts"], languageOptions: { parser: tseslint.parser, parserOptions } };
  return new Linter({ cwd: folder.dir })
    .verify(TAGGED, [base, ...configs], folder.path("src/tagged.ts"))
    .map(({ message }) => message);
}

test.each(["flat/recommended", "flat/recommended-typescript"])(
  "the ESLint settings quiet eslint-plugin-jsdoc's %s",
  async (preset) => {
    const folder = scratch().write({ "settings.mjs": snippets("ESLint")[0] });
    const { default: settings } = await import(folder.path("settings.mjs"));
    expect(lint(folder, jsdoc.configs[preset]).join()).toMatch(/["@]method/);
    expect(lint(folder, jsdoc.configs[preset], settings)).toEqual([]);
  },
);

test("the tsdoc.json quiets eslint-plugin-tsdoc", () => {
  const config = { plugins: { tsdoc }, rules: { "tsdoc/syntax": "error" } };
  expect(lint(project({}), config).join()).toContain("tsdoc-undefined-tag");
  expect(lint(project({ "tsdoc.json": checkout.read("docs/tsdoc.json") }), config)).toEqual([]);
});

test("the generate() example writes what the CI step accepts", async () => {
  const app = project(
    { "src/pets.ts": PETS, "make.js": snippets("generate()")[0] },
    { lib: ["es2022"] },
  ).link("dispatchgen");
  const args = parse(snippets("CI")[0]).at(-1).run.replace("npx dispatchgen ", "").split(" ");
  expect(await succeeds(app.node("make.js"))).toBe("1 generics, 0 diagnostics\n");
  expect(await succeeds(app.cli(...args))).toContain("is up to date");
});

test("the package.json example takes effect", async () => {
  const app = project(
    {
      "package.json": snippets("Options in package.json")[0],
      "src/pets.ts": PETS,
      "src/pets.test.ts": "/** @method extra */ export function extra() {}",
    },
    { lib: ["es2022"] },
  );
  expect(await generate({ cwd: app.dir })).toMatchObject({
    file: app.path("src/generated/dispatch.ts"),
    generics: [{ name: "meets" }],
  });
});

test("a tool that ignores exports still finds generate() through main", async () => {
  const app = scratch().link("dispatchgen");
  const script =
    'require("./node_modules/dispatchgen").generate === require("dispatchgen").generate';
  expect(await succeeds(app.node("--print", script))).toBe("true\n");
});
