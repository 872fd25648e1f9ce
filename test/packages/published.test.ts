import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { type Files, scratch, succeeds } from "../support/project.js";
import { core, robots } from "./pets.js";
import { EXPORT_ALL, measurer, shapes } from "./shapes.js";
import {
  app,
  build,
  COMMONJS,
  consumer,
  EXPORT_GENERATED,
  generated,
  lazy,
  pkg,
  publish,
  published,
  under,
  withJson,
} from "./support.js";

const open = lazy(() => publish(shapes(EXPORT_ALL)));
const shut = lazy(() => publish(shapes("")));
const carrying = lazy(() =>
  publish(shapes(EXPORT_GENERATED, { options: { removeComments: true } })),
);
const AS_COMMONJS = { json: { type: "commonjs" }, options: COMMONJS };

const specifiers = (text: string) => [
  ...new Set([...text.matchAll(/ from "(.*)";/g)].map(([, each]) => each)),
];

describe("an exports map", () => {
  test.each([
    ["a string", open, "./dist/index.js", ["shapes"]],
    [
      "conditions alone",
      open,
      { types: "./dist/index.d.ts", default: "./dist/index.js" },
      ["shapes"],
    ],
    [
      "subpaths",
      shut,
      {
        ".": "./dist/index.js",
        "./methods": { import: "./dist/area.js" },
        "./square": "./dist/kinds/square.js",
        "./package.json": "./package.json",
      },
      ["shapes/methods", "shapes/square"],
    ],
    [
      "a wildcard",
      shut,
      { ".": "./dist/index.js", "./*": "./dist/*.js" },
      ["shapes/area", "shapes/kinds/square"],
    ],
    [
      "a wildcard over whole names",
      shut,
      { ".": "./dist/index.js", "./*": "./dist/*" },
      ["shapes/area.js", "shapes/kinds/square.js"],
    ],
    [
      "wildcards with an ending",
      shut,
      {
        ".": "./dist/index.js",
        "./*.js": "./dist/*.js",
        "./kinds/*": null,
        "./k/*": "./dist/kinds/*.js",
      },
      ["shapes/area.js", "shapes/k/square"],
    ],
    ["its absence", shut, undefined, ["shapes/dist/area.js", "shapes/dist/kinds/square.js"]],
    ["its absence, beside a carried list", carrying, undefined, ["shapes"]],
  ])("is followed through %s", async (_, library, exports, expected) => {
    const folder = consumer(
      measurer(),
      withJson(await library(), { exports, main: "dist/index.js" }),
    );
    expect(await folder.run()).toBe("9 2");
    expect(specifiers(folder.read())).toEqual(expected);
  });

  test("is not guessed at where only declarations lie", async () => {
    const files = {
      ...withJson(await shut(), { exports: undefined, main: "dist/index.js" }),
      "dist/area.js": undefined,
    };
    expect(await consumer(measurer(), files).codes()).toEqual([
      "error not-exported",
      "error not-exported",
    ]);
  });

  test("is followed under an alias", async () => {
    const folder = scratch().write({
      ...app("", ["geometry"]),
      ...under("node_modules/geometry", await carrying()),
    });
    expect(specifiers(await generated(folder))).toEqual(["geometry"]);
  });
});

describe("a dual build", () => {
  async function dual(sources: Files) {
    const folder = await build(scratch().write(sources));
    const formats = [
      "--module",
      "commonjs",
      "--moduleResolution",
      "bundler",
      "--verbatimModuleSyntax",
      "false",
    ];
    await succeeds(folder.tsc("7", ...formats, "--outDir", "dist/cjs"));
    const files = Object.entries(published(folder)).map(([name, text]) => [
      name.replace(/^dist\/(?!cjs)/, "dist/esm/"),
      text,
    ]);
    return withJson(
      { ...Object.fromEntries(files), "dist/cjs/package.json": { type: "commonjs" } },
      { exports: { import: "./dist/esm/index.js", require: "./dist/cjs/index.js" } },
    );
  }
  const dualShapes = lazy(() => dual(shapes(EXPORT_ALL)));
  const dualCore = lazy(() => dual(core()));

  describe.each([
    ["ESM", {}],
    ["CommonJS", AS_COMMONJS],
  ])("used from %s", (_, settings) => {
    test("offers each tagged method once", async () => {
      expect(await consumer(measurer(settings), await dualShapes()).run()).toBe("9 2");
    });

    test("is extended in the format that is loaded", async () => {
      const main = `
        import { Dog, encounter } from "core";
        import "./dispatch.gen.js";
        import { Robot } from "./methods.js";
        console.log(encounter(new Robot(), new Dog()));`;
      const files = app(main, ["core"], { "src/methods.ts": robots()["src/methods.ts"] }, settings);
      expect(await consumer(files, await dualCore()).run()).toBe("beeps");
    });
  });

  test("offers each method once with no exports map", async () => {
    const library = withJson(await dualShapes(), { exports: undefined, main: "dist/esm/index.js" });
    expect(await consumer(measurer(), library).run()).toBe("9 2");
  });

  test("is an error where an extension loads the other format", async () => {
    const plugin = await publish(robots(AS_COMMONJS), await dualCore());
    const { diagnostics } = await consumer(
      app("", ["core", "robots"]),
      await dualCore(),
      plugin,
    ).generate();
    expect(diagnostics.filter(({ code }) => code === "duplicate")).toMatchObject([
      { message: expect.stringContaining('Two copies or builds of "core"') },
    ]);
  });
});

test.each([
  ["carries its methods", core({ options: { removeComments: true } })],
  [
    "exports tagged methods",
    {
      ...core(),
      "src/index.ts": String(core()["src/index.ts"]).replace(
        EXPORT_GENERATED,
        `export { meets, speak } from "./dispatch.gen.js"; export * from "./methods.js";`,
      ),
    },
  ],
])("a library bundled into one .js and one .d.ts is extended if it %s", async (_, files) => {
  const library = await build(scratch().write(files));
  const [script] = buildSync({
    entryPoints: [library.path("dist/index.js")],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  // As declaration bundlers do it: one scope, and one list of exports with no `type` marks.
  const declarations = ["pets", "methods", "dispatch.gen", "index"]
    .map((name) => library.read(`dist/${name}.d.ts`))
    .join("\n");
  const aliases = [...declarations.matchAll(/\w+ as dispatchgen\$[\w$]+/g)].map(([alias]) => alias);
  const bundled = declarations
    .replace(/^(import|export (\*|(type )?\{)).*\n/gm, "")
    .replace(/^export /gm, "");
  const names = [
    "Pet",
    "Dog",
    "meets",
    "speak",
    "encounter",
    ...(aliases.length > 0
      ? ["type dispatchgen$core", ...aliases]
      : ["Meets", "ignore", "sniff", "bark"]),
  ];
  const main = `
    import { Dog, encounter } from "core";
    import { speak } from "./dispatch.gen.js";
    import { Robot } from "./methods.js";
    console.log(encounter(new Robot(), new Dog()), speak(new Dog()));`;
  const folder = consumer(app(main, ["core"], { "src/methods.ts": robots()["src/methods.ts"] }), {
    "package.json": core()["package.json"],
    "dist/index.js": script.text,
    "dist/index.d.ts": `${bundled}\nexport { ${names.join(", ")} };`,
  });
  expect(await folder.run()).toBe("beeps woof");
});

test("a library that is published as TypeScript sources is read from them", async () => {
  const library = withJson(shapes(EXPORT_ALL), { exports: "./src/index.ts" });
  const { generics } = await consumer(measurer(), library).generate();
  expect(generics).toMatchObject([{ name: "area", methods: [{}, {}] }]);
});

describe("what cannot be imported", () => {
  test("a method is named, with what to export", async () => {
    const { diagnostics } = await consumer(measurer(), await shut()).generate();
    expect(diagnostics).toMatchObject(
      ["ofSquare", "ofNumber"].map((name) => ({
        code: "not-exported",
        file: expect.stringMatching(/shapes\/dist\/area\.d\.ts$/),
        message: `${name} is not among the exports of "shapes".`,
        fix: expect.stringContaining(`export ${name}, or \`export * from "./dispatch.gen.js"\``),
      })),
    );
  });

  test.each([
    ["left out", ""],
    ["exported as a type", `export type { Square } from "./kinds/square.js";`],
  ])("a class is named if it is %s", async (_, line) => {
    const library = { ...(await shut()), "dist/index.d.ts": `export * from "./area.js"; ${line}` };
    const { diagnostics } = await consumer(measurer(), library).generate();
    expect(diagnostics).toMatchObject([
      {
        code: "not-exported",
        message: 'Square, which the generic area needs, is not among the exports of "shapes".',
      },
    ]);
  });

  test("a method is not taken for an exported namesake", async () => {
    const library = pkg("shapes", {
      "dist/index.d.ts": `/** @method */ export declare function area(a: number): number;`,
      "dist/text.d.ts": `/** @method */ export declare function area(a: string): number;`,
    });
    expect(await consumer(app("", ["shapes"]), library).codes()).toEqual(["error not-exported"]);
  });
});

describe("a tag that would not reach the .d.ts files", () => {
  const overloaded = (index: string) =>
    pkg("shapes", {
      "src/area.ts": `
        export function area(a: number): number;
        export function area(a: string): number;
        /** @method size */
        export function area(a: number | string): number { return Number(a) * 2; }`,
      "src/index.ts": index,
    });

  test.each([
    ["removeComments", shapes(EXPORT_ALL, { options: { removeComments: true } })],
    ["implementation signature", overloaded(`export * from "./area.js";`)],
  ])("is reported to the library: %s", async (cause, files) => {
    const { diagnostics } = await scratch().write(files).generate();
    expect(diagnostics[0]).toMatchObject({
      severity: "warning",
      code: "not-exported",
      message: expect.stringContaining(cause),
    });
  });

  test("works through the generated module", async () => {
    const main = `
      import { square } from "shapes";
      import { area, size } from "./dispatch.gen.js";
      console.log(area(square()), size(1), size("2"));`;
    const sizes = await publish(withJson(overloaded(EXPORT_GENERATED), { name: "sizes" }));
    expect(await consumer(app(main, ["shapes", "sizes"]), await carrying(), sizes).run()).toBe(
      "9 2 4",
    );
  });
});
