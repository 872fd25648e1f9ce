import { describe, expect, test } from "vitest";
import { type Files, type Folder, scratch } from "../support/project.js";
import { core, robots } from "./pets.js";
import { app, consumer, EXPORT_GENERATED, lazy, pkg, publish, under, withJson } from "./support.js";

/** A published package with one method of `show`, whose code fails if it is ever run. */
function shower(name: string, type: string, json: object = {}, needs: string[] = []) {
  return pkg(
    name,
    {
      "dist/index.d.ts": `/** @method show */ export declare function ${name}(a: ${type}): string;`,
      "dist/index.js": `throw new Error("${name} ran");`,
    },
    { json, needs },
  );
}

async function methodsOf(folder: Folder) {
  const { diagnostics, generics } = await folder.generate();
  expect(diagnostics).toEqual([]);
  return generics.flatMap(({ methods }) => methods.map(({ name }) => name)).sort();
}

const UNKEYED = { dispatchgen: undefined };
const listing = (packages: string[], needs: string[]) =>
  app("", needs, {}, { json: { dispatchgen: { packages } } });
const nested = (outer: Files, name: string, inner: Files) => ({
  ...outer,
  ...under(`node_modules/${name}`, inner),
});

describe("which packages are scanned", () => {
  const all = [
    shower("direct", "number"),
    shower("middle", "string", UNKEYED, ["indirect"]),
    shower("indirect", "boolean"),
    shower("stray", "symbol"),
  ];

  test.each([
    [[], ["direct", "indirect"]],
    [["middle"], ["direct", "indirect", "middle"]],
    [["stray"], ["direct", "indirect", "stray"]],
    [["!direct"], ["indirect"]],
    [["!indirect"], ["direct"]],
    [["!middle"], ["direct"]],
  ])("packages: %j", async (packages, expected) => {
    expect(await methodsOf(consumer(listing(packages, ["direct", "middle"]), ...all))).toEqual(
      expected,
    );
  });

  test("a listed package that is not installed is an error at its name", async () => {
    const { diagnostics } = await consumer(listing(["absent"], [])).generate();
    expect(diagnostics).toMatchObject([
      { code: "config", lineText: expect.stringContaining('"absent"') },
    ]);
  });

  test("a dependency's development dependencies are not, and a cycle ends", async () => {
    const folder = consumer(
      app("", ["first"], {}, { json: { devDependencies: { uninstalled: "*" } } }),
      shower("first", "number", {
        devDependencies: { stray: "*" },
        peerDependencies: { second: "*" },
      }),
      shower("second", "string", {}, ["first"]),
      shower("stray", "symbol"),
    );
    expect(await methodsOf(folder)).toEqual(["first", "second"]);
  });

  test("none of their code runs, nor their configuration", async () => {
    const trap = `require("node:fs").writeFileSync(__dirname + "/ran", "");`;
    const traps = {
      "index.js": trap,
      "prettier.config.js": trap,
      "index.d.ts": shower("trap", "number")["dist/index.d.ts"],
    };
    const folder = consumer(
      app("", ["trap"]),
      pkg("trap", traps, { json: { type: "commonjs", exports: "./index.js" } }),
    );
    expect((await folder.cli()).stdout).toContain("1 generic, 1 method");
    expect(folder.has("node_modules/trap/ran")).toBe(false);
    await folder.node("-e", 'require("trap")');
    expect(folder.has("node_modules/trap/ran")).toBe(true);
  });
});

describe("an indirect dependency that the project cannot import", () => {
  const library = lazy(() => publish(core({ options: { removeComments: true } })));
  const plugin = lazy(async () => publish(robots(), await library()));

  test("is reached through the package that carries it", async () => {
    const main = `
      import { Robot } from "robots";
      import { meets } from "./dispatch.gen.js";
      console.log(meets(new Robot(), new Robot()), meets.methods().length);`;
    const folder = consumer(app(main, ["robots"]), nested(await plugin(), "core", await library()));
    expect(await folder.run()).toBe("beeps 3");
  });

  test("is never imported by name just because it was hoisted", async () => {
    const { text } = await consumer(
      app("", ["robots"]),
      await plugin(),
      await library(),
    ).generate();
    expect(text).toContain('from "robots"');
    expect(text).not.toContain('from "core"');
  });

  test("is an error if nothing carries it", async () => {
    const middle = nested(shower("middle", "string", UNKEYED, ["core"]), "core", await library());
    const { diagnostics } = await consumer(app("", ["middle"]), middle).generate();
    expect(diagnostics[0]).toMatchObject({
      code: "not-exported",
      fix: expect.stringContaining(`"core" to this project's dependencies`),
    });
  });

  test("is left out by !name even where it is carried", async () => {
    const middle = await publish(
      pkg("middle", { "src/index.ts": EXPORT_GENERATED }, { needs: ["robots"] }),
      await plugin(),
      await library(),
    );
    const folder = consumer(
      listing(["!robots"], ["core", "middle"]),
      middle,
      await plugin(),
      await library(),
    );
    expect(await methodsOf(folder)).toEqual(["bark", "ignore", "sniff"]);
  });

  test("clashes with another version that has its own classes for one @generic", async () => {
    const older = withJson(await library(), { version: "0.9.0" });
    const folder = consumer(
      app("", ["core", "robots"]),
      await library(),
      nested(await plugin(), "core", older),
    );
    const { diagnostics } = await folder.generate();
    expect(diagnostics.filter(({ code }) => code === "duplicate")).toMatchObject([
      {
        file: expect.stringContaining("robots/node_modules/core/"),
        fix: expect.stringContaining("peerDependencies"),
      },
    ]);
  });
});

describe("a diamond", () => {
  const base = lazy(() =>
    publish(
      pkg("base", {
        "src/show.ts": `
          export class Box { readonly size: number = 1; }
          /** @method show */ export function number(_a: number): string { return "number"; }
          /** @method show */ export function box(_a: Box): string { return "box"; }`,
        "src/index.ts": `export { Box } from "./show.js"; ${EXPORT_GENERATED}`,
      }),
    ),
  );
  const side = (name: string) =>
    lazy(async () =>
      publish(
        pkg(
          name,
          { "src/index.ts": `export { Box } from "base"; ${EXPORT_GENERATED}` },
          { needs: ["base"] },
        ),
        await base(),
      ),
    );
  const [left, right] = [side("left"), side("right")];

  test("counts a method once", async () => {
    const folder = consumer(
      app("", ["base", "left", "right"]),
      await base(),
      await left(),
      await right(),
    );
    expect(await methodsOf(folder)).toEqual(["box", "number"]);
  });

  test("over two versions keeps a method for each version's class", async () => {
    const main = `
      import * as left from "left";
      import * as right from "right";
      import { show } from "./dispatch.gen.js";
      console.log(show(1), show(new left.Box()), show(new right.Box()));`;
    const newer = withJson(await base(), { version: "2.0.0" });
    const folder = consumer(
      app(main, ["left", "right"]),
      nested(await left(), "base", await base()),
      nested(await right(), "base", newer),
    );
    expect(await folder.run()).toBe("number box box");
  });
});

describe("one name in two packages", () => {
  const declaring = (name: string) =>
    pkg(name, { "dist/index.d.ts": `/** @generic */ export type Show = (a: never) => string;` });

  test("two @generic declarations are a duplicate", async () => {
    const { diagnostics } = await consumer(
      app("", ["a", "b"]),
      declaring("a"),
      declaring("b"),
    ).generate();
    expect(diagnostics).toMatchObject([
      {
        code: "duplicate",
        file: expect.stringContaining("/b/"),
        related: [{ file: expect.stringContaining("/a/") }],
      },
    ]);
  });

  test("two equal methods are a duplicate", async () => {
    const folder = consumer(app("", ["a", "b"]), shower("a", "number"), shower("b", "number"));
    expect(await folder.codes()).toEqual(["error duplicate"]);
  });

  test("a package's unnamed conversion serves only its own generics", async () => {
    const converter = pkg("converter", {
      "dist/index.d.ts": `
        /** @conversion */ export declare function parse(a: string): number;
        /** @method */ export declare function twice(a: number): number;`,
    });
    const folder = scratch().write({
      ...app("", ["converter", "other"]),
      ...under("node_modules/converter", converter),
      ...under("node_modules/other", shower("other", "number")),
    });
    const { text } = await folder.generate();
    expect(text).toContain("twice2(parse(");
    expect(text).not.toContain("other(parse(");
  });
});
