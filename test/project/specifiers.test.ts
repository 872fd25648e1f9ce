import { describe, expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";
import { BUNDLER, methodsImporting, sources } from "./sources.js";

describe("import specifiers", () => {
  test("paths aliases resolve", async () => {
    const app = project(
      { ...sources(""), "src/methods.ts": methodsImporting("@/pets") },
      { ...BUNDLER, paths: { "@/*": ["./src/*"] } },
    );
    expect((await app.generate()).diagnostics).toEqual([]);
    await succeeds(app.tsc());
  });

  test("#imports resolve, to the generated module too", async () => {
    const app = project({
      ...sources(),
      "package.json": { type: "module", imports: { "#*": "./dist/*.js" } },
      "src/methods.ts": `${methodsImporting("#pets")}
        import { speak } from "#dispatch.gen";
        /** @method shout */ export const loudly = (n: number) => speak(n).toUpperCase();`,
    });
    expect(await app.run()).toBe("woof 2");
    expect(app.read()).toContain("shout(n: number): string;");
  });

  test(".mts, .cts and .tsx files are imported by what they compile to", async () => {
    const app = project(
      {
        "src/a.mts": "/** @method f */ export const a = (_: 1) => 'mts';",
        "src/b.cts":
          "/** @method f */ export const b = (_: 2) => 'cts';\n/** @method f */ export default (_: 3) => 'default';",
        "src/c.tsx": "/** @method f */ export const c = (_: 4) => 'tsx';",
        "src/main.ts":
          'import { f } from "./dispatch.gen.js"; console.log(f(1), f(2), f(3), f(4));',
      },
      { verbatimModuleSyntax: false, jsx: "react" },
    );
    expect(await app.run()).toBe("mts cts default tsx");
  });

  test("an old CommonJS project with a small lib compiles under TypeScript 5.9", async () => {
    const app = project({
      ...sources(""),
      "package.json": {},
      "tsconfig.json": {
        compilerOptions: {
          module: "commonjs",
          target: "es2015",
          outDir: "dist",
          types: [],
          skipDefaultLibCheck: true,
        },
        include: ["src"],
      },
      "src/open.ts": `/** @generic @open */ export type Size = (a: unknown) => number;
        /** @method size @outputs 1..2 */ export const nothing = (_: null): number[] => [1, 2];`,
    });
    expect((await app.generate()).text).toContain("(_: null): number;");
    await succeeds(app.tsc("5.9"));
    expect(await succeeds(app.node("dist/main.js"))).toBe("woof 2\n");
  });
});
