import fs from "node:fs";
import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import {
  CLI,
  exec,
  type Folder,
  project,
  scratch,
  STRICT,
  succeeds,
  tsconfig,
} from "./support/project.js";

const PETS = "export class Dog { barks = true; }";
const methodsImporting = (specifier: string) => `
import type { Dog } from "${specifier}";
/** @method speak */ export const bark = (_: Dog): string => "woof";
/** @method speak */ export const count = (n: number): string => \`\${n}\`;`;
const mainImporting = (ending: string) => `
import { speak } from "./dispatch.gen${ending}";
import { Dog } from "./pets${ending}";
console.log(speak(new Dog()), speak(2));`;
const sources = (ending = ".js") => ({
  "src/pets.ts": PETS,
  "src/methods.ts": methodsImporting(`./pets${ending}`),
  "src/main.ts": mainImporting(ending),
});
const BUNDLER = { module: "esnext", moduleResolution: "bundler" };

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

  test("a project that imports .ts files gets a module that Node can run as it is", async () => {
    const app = project(sources(".ts"), {
      noEmit: true,
      allowImportingTsExtensions: true,
      erasableSyntaxOnly: true,
    });
    await app.generate();
    await succeeds(app.tsc());
    const onNode24 = (...args: string[]) =>
      succeeds(exec(app.dir, "npm", ["exec", "--yes", "--package=node@24", "--", "node", ...args]));
    await onNode24(CLI, "--check");
    expect(await onNode24("src/main.ts")).toBe("woof 2\n");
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
        compilerOptions: { module: "commonjs", target: "es2015", outDir: "dist", types: [] },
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

describe("JavaScript projects", () => {
  const documented = (imported: string) => `
    /**
     * @method speak
     * @param {${imported}} _dog
     * @param {number} [times]
     */
    function bark(_dog, times = 1) { return "woof".repeat(times); }
    /**
     * @method speak
     * @template {number | string} T
     * @param {T} value
     * @returns {T}
     */
    const echo = (value) => value;`;
  const CALLS = "console.log(speak(new Dog()), speak(new Dog(), 2), speak(2).toFixed(1));";
  const checked = {
    compilerOptions: { ...STRICT, verbatimModuleSyntax: false, checkJs: true, noEmit: true },
    include: ["src"],
  };

  test("JSDoc types are read under allowJs", async () => {
    const app = project(
      {
        "src/pets.js": PETS,
        "src/methods.js": `${documented('import("./pets.js").Dog')}\nexport { bark, echo };`,
        "src/main.ts": `import { speak } from "./dispatch.gen.js"; import { Dog } from "./pets.js"; ${CALLS}`,
      },
      { allowJs: true },
    );
    expect(await app.run()).toBe("woof woofwoof 2.0");
  });

  test.each([
    {
      type: "module",
      "src/pets.js": PETS,
      "src/methods.js": `${documented('import("./pets.js").Dog')}\nexport { bark, echo };`,
      "src/main.js": `import { speak } from "./dispatch.gen.js"; import { Dog } from "./pets.js"; ${CALLS}`,
    },
    {
      type: "commonjs",
      "src/pets.js": "class Dog { barks = true; }\nmodule.exports = { Dog };",
      "src/methods.js": `const { Dog } = require("./pets.js");${documented("Dog")}\nmodule.exports = { bark, echo };`,
      "src/main.js": `const { speak } = require("./dispatch.gen.js"); const { Dog } = require("./pets.js"); ${CALLS}`,
    },
  ])(
    "a $type project with no compile step gets JavaScript and its types",
    async ({ type, ...files }) => {
      const app = scratch().write({
        ...files,
        "package.json": { type, dispatchgen: { out: "src/dispatch.gen.js" } },
        "jsconfig.json": checked,
      });
      await succeeds(app.cli());
      expect(await succeeds(app.node("src/main.js"))).toBe("woof woofwoof 2.0\n");
      await succeeds(app.tsc("6", "-p", "jsconfig.json"));
      await succeeds(app.cli("--check"));
    },
  );
});

const method = (name: string, type: string) =>
  `/** @method f */ export const ${name} = (_: ${type}) => 1;`;

/** The methods found and the files imported, or else the diagnostics. */
async function gathered(app: Folder, options = {}) {
  const { text, generics, diagnostics } = await app.generate(options);
  if (diagnostics.length > 0) return diagnostics.map(({ message }) => message);
  return [
    ...generics.flatMap(({ methods }) => methods.map(({ name }) => name)).sort(),
    ...[...(text ?? "").matchAll(/from "(.*)"/g)].map(([, specifier]) => specifier),
  ];
}

describe("which files count", () => {
  const small = { lib: ["es2015"] };

  test("a folder that a link gives two names counts once, by the name that is imported", async () => {
    for (const folder of ["common", "vendor"]) {
      for (const name of ["./linked", `../${folder}`]) {
        const app = project({
          "tsconfig.json": { compilerOptions: small },
          [`${folder}/a.ts`]: method("a", "1"),
          "src/main.ts": `import "${name}/a.js";`,
        });
        fs.symlinkSync(`../${folder}`, app.path("src/linked"));
        expect(await gathered(app)).toEqual(["a", `${name}/a.js`]);
      }
    }
  });

  test("of the variants under moduleSuffixes, the one that imports lead to counts", async () => {
    const app = project(
      {
        "src/a.ios.ts": method("ios", "1"),
        "src/a.native.ts": method("native", "1"),
        "src/a.ts": method("plain", "1"),
        "src/b.ts": method("b", "2"),
      },
      { ...small, moduleSuffixes: [".ios", ".native", ""] },
    );
    expect(await gathered(app)).toEqual(["b", "ios", "./a.js", "./b.js"]);
  });

  test("imports that count from baseUrl are followed", async () => {
    const app = project({
      "tsconfig.json": { compilerOptions: { ...small, baseUrl: "src" }, files: ["src/main.ts"] },
      "src/main.ts": 'import "a"; import "deep/b";',
      "src/a.ts": method("a", "1"),
      "src/deep/b.ts": method("b", "2"),
    });
    expect(await gathered(app)).toEqual(["a", "b", "./a.js", "./deep/b.js"]);
  });

  test("a solution's project for tests is passed over, though it has more files", async () => {
    const app = project({
      "tsconfig.json": {
        files: [],
        references: [{ path: "tsconfig.spec.json" }, { path: "tsconfig.lib.json" }],
      },
      "tsconfig.lib.json": tsconfig(small, { exclude: ["**/*.spec.ts"] }),
      "tsconfig.spec.json": tsconfig(small, { include: ["src/**/*.spec.ts"] }),
      "src/a.ts": method("a", "1"),
      "src/one.spec.ts": "export {};",
      "src/two.spec.ts": "export {};",
    });
    expect(await gathered(app)).toEqual(["a", "./a.js"]);
  });

  test("a file that quotes the generated mark, or shares the module's stem, is searched", async () => {
    const app = project(
      {
        "src/a.ts": `${method("a", "1")}\n// Generated by dispatchgen. So starts the module.`,
        "src/dispatch.gen.mts": method("b", "2"),
      },
      small,
    );
    expect(await gathered(app)).toEqual(["a", "b", "./a.js", "./dispatch.gen.mjs"]);
  });

  test("a lib that only a newer compiler knows stands for the newest", async () => {
    const app = project({ "src/a.ts": method("a", "Map<1, 1>") }, { lib: ["es2099"] });
    expect(await gathered(app)).toEqual(["a", "./a.js"]);
  });

  test("under TypeScript 5, a CommonJS project imports past a package's exports", async () => {
    const app = project({
      "tsconfig.json": { compilerOptions: { ...small, module: "commonjs" } },
      "node_modules/typescript/package.json": { version: "5.9.3" },
      "node_modules/lib/package.json": { name: "lib", exports: { ".": "./index.js" } },
      "node_modules/lib/deep.d.ts": "export type One = 1;",
      "src/a.ts": `import type { One } from "lib/deep";\n${method("a", "One")}`,
    });
    expect(await app.codes()).toEqual([]);
    app.write({ "node_modules/typescript/package.json": { version: "6.0.0" } });
    expect(await app.codes()).toEqual(["error unresolved-type"]);
  });
});

describe("JavaScript output", () => {
  const files = { "package.json": {}, "a.js": "/** @method f */ export const a = (x) => x;" };

  test("is suggested where nothing would compile the default module", async () => {
    expect(await succeeds(scratch().write(files).cli())).toContain("-o dispatch.gen.js");
  });

  test("in an .mjs file has imports that Node can follow", async () => {
    expect(await gathered(scratch().write(files), { out: "f.mjs" })).toEqual(["a", "./a.js"]);
  });
});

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
