import { describe, expect, test } from "vitest";
import { project, succeeds, tsconfig } from "../support/project.js";
import { sources } from "./sources.js";

describe("options", () => {
  test("out, include and exclude count from package.json", async () => {
    const stray = (type: string) => `/** @method speak */ export const stray = (_: ${type}) => "";`;
    const dispatchgen = {
      out: "src/generated/all.ts",
      include: ["src"],
      exclude: ["**/*.test.ts", "src\\drafts"],
    };
    const app = project({
      ...sources(),
      "package.json": { type: "module", dispatchgen },
      "tsconfig.json": tsconfig({}, { include: ["src", "scripts"] }),
      "src/a.test.ts": stray("null"),
      "src/drafts/b.ts": stray("boolean"),
      "scripts/c.ts": stray("string"),
    });
    const { file, text, generics } = await app.at("src").generate();
    expect(file).toBe(app.path("src/generated/all.ts"));
    expect(text).toContain('from "../pets.js"');
    expect(generics[0]?.methods.map(({ name }) => name).sort()).toEqual(["bark", "count"]);
  });

  test.each([
    [{ dispatchgen: { output: "x.ts" } }, /Unknown option "output". Did you mean "out"/],
    [{ dispatchgen: { exclud: [] } }, /Did you mean "exclude"/],
    [{ dispatchgen: { include: "src" } }, /"include" must be a list of strings/],
    [{ dispatchgen: { out: "notes.txt" } }, /"out" must be a TypeScript or JavaScript file/],
    [{ dispatchgen: { project: "gone.json" } }, /There is no tsconfig at/],
    [{ dispatchgen: true }, /must be an object/],
    ['{ "type": ', /Cannot read package.json/],
  ])("%j is a config error", async (packageJson, message) => {
    const { status, stderr } = await project({ ...sources(), "package.json": packageJson }).cli();
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });

  test.each(['{ "compilerOptions": { "strict" true } }', '{ "extends": "./gone.json" }'])(
    "the tsconfig %s is a config error",
    async (text) => {
      const { diagnostics } = await project({ ...sources(), "tsconfig.json": text }).generate();
      expect(diagnostics).toMatchObject([
        { code: "config", file: expect.stringMatching(/tsconfig\.json$/) },
      ]);
    },
  );

  test("generate() checks its own options, and writes nothing", async () => {
    const app = project(sources());
    expect(await app.codes({ outt: "x.ts" } as object)).toEqual(["error config"]);
    expect([await app.codes(), app.has("src/dispatch.gen.ts"), app.has("node_modules")]).toEqual([
      [],
      false,
      false,
    ]);
  });

  test("the project's Prettier and EditorConfig settings apply, unless format is off", async () => {
    const app = project({
      ...sources(),
      ".prettierrc": { singleQuote: true, semi: false, plugins: ["not-installed"] },
      ".editorconfig": "[*]\nindent_style = tab\n",
    });
    expect((await app.generate()).text).toMatch(/from '\.\/pets\.js'\n[^]*\n\tif /);
    expect((await app.generate({ format: false })).text).toContain('from "./pets.js";');
    await succeeds(app.tsc());
  });
});
