import { describe, expect, test } from "vitest";
import { project, scratch, STRICT, succeeds, tsconfig } from "../support/project.js";
import { BUNDLER, mainImporting, methodsImporting, PETS, sources } from "./sources.js";

describe("finding the project", () => {
  test("a solution-style tsconfig stands for the project that holds src", async () => {
    const app = project({
      ...sources(""),
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
      },
      "tsconfig.app.json": tsconfig({ ...BUNDLER, noEmit: true, allowImportingTsExtensions: true }),
      "tsconfig.node.json": tsconfig(
        { noEmit: true, rootDir: "." },
        { include: ["vite.config.ts"] },
      ),
      "vite.config.ts": "export default {};",
    });
    expect((await app.generate()).text).toContain('from "./pets";');
    await succeeds(app.tsc("7", "-p", "tsconfig.app.json"));
  });

  test("extends, comments and trailing commas are read as tsc reads them", async () => {
    const app = project({
      ...sources(),
      "config/base.json": { compilerOptions: STRICT, include: ["../src"] },
      "tsconfig.json": `// the app\n{ "extends": "./config/base.json", /* output */ "compilerOptions": { "rootDir": "src", "outDir": "dist", }, }`,
    });
    expect(await app.run()).toBe("woof 2");
  });

  test("files that only an import reaches are the project's own", async () => {
    const app = project({
      ...sources(),
      "tsconfig.json": tsconfig({}, { include: [], files: ["src/main.ts"] }),
    });
    app.write({ "src/main.ts": `import "./methods.js";${mainImporting(".js")}` });
    expect(await app.run()).toBe("woof 2");
  });

  test("a run from a subfolder, or with -p from outside, writes the same file", async () => {
    const app = project({ ...sources(), "src/deep/empty.txt": "" });
    const { text } = await app.generate();
    for (const [from, ...args] of [
      ["src/deep"],
      ["..", "-p", app.dir],
      ["src", "-p", "..\\tsconfig.json"],
    ]) {
      await succeeds(
        app
          .write({ "src/dispatch.gen.ts": undefined })
          .at(from as string)
          .cli(...args),
      );
      expect(app.read()).toBe(text);
    }
  });

  test("with no src folder, the module goes beside the tsconfig", async () => {
    const app = project({
      "tsconfig.json": { compilerOptions: STRICT },
      "pets.ts": PETS,
      "methods.ts": methodsImporting("./pets.js"),
    });
    expect((await app.generate()).file).toBe(app.path("dispatch.gen.ts"));
  });

  test("a project with no tsconfig and no package.json is searched all the same", async () => {
    const app = scratch().write(sources());
    await succeeds(app.cli());
    app.write({ "package.json": { type: "module" }, "tsconfig.json": tsconfig() });
    await succeeds(app.tsc());
    expect(await succeeds(app.node("dist/main.js"))).toBe("woof 2\n");
  });

  test("a project with no methods is told how to write the first", async () => {
    expect(await succeeds(project({ "src/main.ts": "export {};" }).cli())).toContain(
      "/** @method add */",
    );
  });
});
