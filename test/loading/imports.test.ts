import { describe, expect, test } from "vitest";
import { under } from "../packages/support.js";
import { type Files, type Folder, project, succeeds } from "../support/project.js";

const SMALL = { lib: ["es2022"], verbatimModuleSyntax: false };
const PRINT = "declare const console: { log(text: string): void };";

function installed(name: string, script: string, types: string, json: object = {}): Files {
  return under(`node_modules/${name}`, {
    "package.json": { name, version: "1.0.0", ...json },
    "index.js": script,
    "index.d.ts": types,
  });
}

/** For each name: how a method's file imports a class, its type, and how `main` makes one. */
type Uses = Record<string, [imports: string, type: string, mainImports: string, make: string]>;

function sources(uses: Uses): Files {
  const each = Object.entries(uses);
  return {
    ...Object.fromEntries(
      each.flatMap(([name, [imports, type, mainImports, make]]) => [
        [
          `src/${name}.ts`,
          `${imports}\n/** @method kind */ export const ${name} = (_x: ${type}) => "${name}";`,
        ],
        [`src/make/${name}.ts`, `${mainImports || imports}\nexport const ${name} = ${make};`],
      ]),
    ),
    "src/other.ts": `/** @method kind */ export const other = (_x: unknown) => "other";`,
    "src/main.ts": `import { kind } from "./dispatch.gen.js";
      ${each.map(([name]) => `import { ${name} } from "./make/${name}.js";`).join("\n")}
      ${PRINT} console.log([${Object.keys(uses)}].map((each) => kind(each)).join());`,
  };
}

const importsIn = (app: Folder) => app.read().match(/^import .*/gm);

const UNSEEN = "const api = { Big: class {} }; module.exports = api;";
const big = (field: string) => `class Big { ${field}: number }`;

describe("a package's class is reached in a way that loads", () => {
  const packages = {
    ...installed("spaced", UNSEEN, `declare namespace dep { ${big("a")} } export = dep;`),
    ...installed("named", UNSEEN, `export declare ${big("b")}`),
    ...installed("seen", "exports.Big = class {};", `export declare ${big("c")}`),
    ...installed(
      "compiled",
      "exports.__esModule = true; exports.default = class {};",
      `export default ${big("d")}`,
    ),
    ...installed("whole", "module.exports = class {};", `declare ${big("e")} export = Big;`),
    ...installed(
      "held",
      UNSEEN,
      `declare ${big("f")} declare const api: { Big: typeof Big }; export = api;`,
    ),
  };

  test.each([
    ["an app", {}],
    ["a library", { "src/index.ts": `export * from "./dispatch.gen.js";` }],
  ])("from the ES module of %s", async (_, extra) => {
    const uses: Uses = {
      spaced: [`import dep from "spaced";`, "dep.Big", "", "new dep.Big()"],
      named: [`import type { Big } from "named";`, "Big", `import d from "named";`, "new d.Big()"],
      seen: [`import { Big } from "seen";`, "Big", "", "new Big()"],
      compiled: [`import dep from "compiled";`, "dep.default", "", "new dep.default()"],
      whole: [`import Big from "whole";`, "Big", "", "new Big()"],
      held: [`import dep from "held";`, "InstanceType<typeof dep.Big>", "", "new dep.Big()"],
      overstated: [`import Big from "overstated";`, "Big", "", "new Big()"],
      space: [`import * as dep from "space";`, "dep.Big", "", "new dep.Big()"],
    };
    const module = { type: "module" };
    const app = project(
      {
        ...packages,
        ...installed(
          "overstated",
          "export default class {}",
          `export declare ${big("g")} export default Big;`,
          module,
        ),
        ...installed("space", "export class Big {}", `export declare ${big("h")}`, module),
        ...sources(uses),
        ...extra,
      },
      SMALL,
    );
    expect(await app.run()).toBe(Object.keys(uses).join());
    expect(importsIn(app)).toContainEqual(expect.stringMatching(/^import { Big.*"seen";$/));
  });

  test("from CommonJS without esModuleInterop", async () => {
    const uses: Uses = {
      spaced: [`import dep = require("spaced");`, "dep.Big", "", "new dep.Big()"],
      compiled: [`import Big from "compiled";`, "Big", "", "new Big()"],
      whole: [`import Big = require("whole");`, "Big", "", "new Big()"],
      merged: [`import * as Big from "merged";`, "Big", "", "new Big()"],
      inline: ["", `import("inline")`, `import Big = require("inline");`, "new Big()"],
    };
    const app = project(
      {
        ...packages,
        ...installed(
          "merged",
          "module.exports = class {};",
          `declare ${big("g")} declare namespace Big { const version: 1 } export = Big;`,
        ),
        ...installed("inline", "module.exports = class {};", `declare ${big("h")} export = Big;`),
        ...sources(uses),
        "src/index.ts": `export * from "./dispatch.gen.js";`,
        "package.json": { name: "app" },
        "node_modules/typescript/package.json": { version: "5.9.3" },
      },
      { ...SMALL, module: "commonjs" },
    );
    expect((await app.generate()).diagnostics).toEqual([]);
    await succeeds(app.tsc("5.9"));
    expect((await succeeds(app.node("dist/main.js"))).trim()).toBe(Object.keys(uses).join());
  });

  test("as are its methods, where Node cannot see their names", async () => {
    const app = project(
      {
        ...installed(
          "lib",
          `const api = { text: () => "text", default: () => "flag" }; module.exports = api;`,
          `/** @method kind */ export declare function text(x: string): string;
          /** @method kind */ export default function flag(x: boolean): string;`,
          { dispatchgen: {} },
        ),
        "package.json": { type: "module", dependencies: { lib: "1" } },
        "src/main.ts": `import { kind } from "./dispatch.gen.js";
          ${PRINT} console.log(kind("") + kind(true));`,
      },
      SMALL,
    );
    expect(await app.run()).toBe("textflag");
  });
});

describe("the project's own class", () => {
  test("is the variant that a condition picks, and no alias that only types use", async () => {
    const variants = (name: string) => ({
      browser: `./dist/${name}.web.js`,
      default: `./dist/${name}.node.js`,
    });
    const uses: Uses = {
      direct: [`import type { A } from "#a";`, "A", `import { A } from "#a";`, "new A()"],
      passed: [`import type { B } from "./b.js";`, "B", `import { B } from "../b.js";`, "new B()"],
      self: [`import { C } from "app/c";`, "C", "", "new C()"],
      alias: [`import { D } from "@/d.js";`, "D", `import { D } from "../d.js";`, "new D()"],
    };
    const classes = ["a.web", "a.node", "b.web", "b.node", "c.web", "c.node", "d"].map((stem) => [
      `src/${stem}.ts`,
      `export class ${stem[0]?.toUpperCase()} { ${stem[0]} = 1 }`,
    ]);
    const app = project(
      {
        ...sources(uses),
        ...Object.fromEntries(classes),
        "src/b.ts": `export { B } from "#b";`,
        "package.json": {
          name: "app",
          type: "module",
          imports: { "#a": variants("a"), "#b": variants("b") },
          exports: { "./c": variants("c") },
        },
      },
      { ...SMALL, paths: { "@/*": ["./src/*"] } },
    );
    const expected = Object.keys(uses).join();
    expect(await app.run()).toBe(expected);
    expect(await succeeds(app.node("--conditions=browser", "dist/main.js"))).toBe(`${expected}\n`);
  });

  test("comes by an alias that the running code uses", async () => {
    const app = project(
      {
        ...sources({ alias: [`import { D } from "@/d.js";`, "D", "", "new D()"] }),
        "src/d.ts": "export class D { d = 1 }",
      },
      { ...SMALL, paths: { "@/*": ["./src/*"] } },
    );
    await app.generate();
    expect(importsIn(app)).toContain(`import { D } from "@/d.js";`);
  });

  test("comes by the index file that puts a cycle's modules in order", async () => {
    const app = project(
      {
        "src/a-base.ts": `import { Leaf } from "./nodes.js";
          export class Base { leaf(): Base { return new Leaf(); } }`,
        "src/b-leaf.ts": `import { Base } from "./nodes.js"; export class Leaf extends Base { n = 1 }`,
        "src/nodes.ts": `export * from "./a-base.js"; export * from "./b-leaf.js";`,
        "src/size.ts": `import { Base, Leaf } from "./nodes.js";
          /** @method size */ export const base = (_x: Base) => 0;
          /** @method size */ export const leaf = (x: Leaf) => x.n;`,
        "src/main.ts": `import { size } from "./dispatch.gen.js"; import { Base } from "./nodes.js";
          ${PRINT} console.log(\`\${size(new Base().leaf())}\`);`,
      },
      { lib: ["es2022"] },
    );
    expect(await app.run()).toBe("1");
  });
});

describe("the ending of imports", () => {
  const BUNDLER = { module: "esnext", moduleResolution: "bundler", lib: ["es2022"] };
  const importing = (specifier: string) => `export * from "${specifier}";\n`.repeat(3);
  const app = (files: Files) =>
    project({
      "package.json": {},
      "tsconfig.json": { compilerOptions: BUNDLER, include: ["**/*.ts", ".next/**/*.ts"] },
      "src/a.ts": "/** @method f */ export const a = (x: number) => x;",
      ...files,
    });

  test("goes by hand-written files alone", async () => {
    const folder = app({
      ".gitignore": "made/*\n!made/kept.ts\nenv.d.ts",
      ".next/types.ts": importing("../src/a.js"),
      "build/copy.ts": importing("../src/a.js"),
      "made/client.ts": importing("../src/a.js"),
      "env.d.ts": importing("./src/a.js"),
      "src/deep/.gitignore": "*.ts",
      "src/deep/b.ts": importing("../a.js"),
      "src/client.ts": importing("../made/client.js"),
    });
    expect((await folder.generate({ format: false })).text).toContain(`from "./a";`);
    folder.write({ "made/kept.ts": importing("../src/a.js") });
    expect((await folder.generate({ format: false })).text).toContain(`from "./a.js";`);
  });

  test.each([
    ["js", "./a.js"],
    ["ts", "./a.ts"],
    ["none", "./a"],
  ] as const)("is %s where importExtension says so", async (importExtension, specifier) => {
    const folder = app({ "src/b.ts": importing(importExtension === "js" ? "./a" : "./a.js") });
    const { text } = await folder.generate({ importExtension, format: false });
    expect(text).toContain(`from "${specifier}";`);
  });
});
