import path from "node:path";
import { describe, expect, test } from "vitest";
import { type Files, Folder, ROOT, succeeds } from "../support/project.js";
import { EXTENDED_MAIN, EXTENDED_OUTPUT, EXTENSION } from "./numbers.js";
import { app, consumer, output, pkg, publish, published } from "./support.js";

const frozen = (name: string, folder = "lib") =>
  published(new Folder(path.join(ROOT, "fixtures/frozen/v1", name)), folder);

const DATES = `console.log(library.show(new Date(0)), library.split(new Date(0)));`;

describe("format version 1", () => {
  test.each([
    ["is extended", ["numbers"]],
    ["is joined with its extension", ["numbers", "dates"]],
  ])("%s by today's generator", async (_, needs) => {
    const main = `import "dates"; ${EXTENDED_MAIN} ${DATES}`;
    const folder = consumer(
      app(main, needs, { "src/more.ts": EXTENSION }),
      frozen("numbers"),
      frozen("dates"),
    );
    expect(await folder.run()).toBe(`${EXTENDED_OUTPUT}\nday 1 1`);
    expect(folder.read().includes('from "dates"')).toBe(needs.includes("dates"));
  });

  test("extends its library as today's generator builds it", async () => {
    const library = await publish(
      pkg("numbers", {
        ...frozen("numbers", "src"),
        "package.json": pkg("numbers", {})["package.json"],
      }),
    );
    const script = `import "dates"; import * as library from "numbers"; ${DATES}`;
    expect(
      await output(consumer({ "main.mjs": script }, library, frozen("dates")), "main.mjs"),
    ).toBe("day 1 1");
  });
});

describe("format version 2", () => {
  test("is extended by today's generator", async () => {
    const library = published(new Folder(path.join(ROOT, "fixtures/frozen/v2/measures")), "lib");
    const more = `/** @method size */ export const ofList = (list: unknown[]): number => list.length;
      /** @method larger */ export const mixed = (_a: unknown, _b: unknown): string => "mixed";`;
    const main = `import * as library from "measures";
      import { larger, size } from "./dispatch.gen.js";
      console.log(larger(1, 2), larger("a", "b"), larger(1, "b"), size("abcd", 2), library.size([1]));`;
    const folder = consumer(app(main, ["measures"], { "src/more.ts": more }), library);
    const { diagnostics } = await folder.generate();
    expect(diagnostics.map(({ code }) => code)).toEqual(["closed-generic"]);
    await succeeds(folder.tsc());
    expect(await output(folder, "dist/main.js")).toBe("2 b mixed 2 1");
  });
});

describe("a stored list", () => {
  function edited(from: string, to: string, files: Files = {}) {
    const library = frozen("numbers");
    const text = String(library["lib/dispatch.gen.d.ts"]);
    expect(text).toContain(from);
    return consumer(app("", ["numbers"], files), {
      ...library,
      "lib/dispatch.gen.d.ts": text.replace(from, to),
    });
  }

  test("of a newer version is an error that says to upgrade, and can be left out", async () => {
    const folder = edited("version: 1;", "version: 99;");
    const { diagnostics, text } = await folder.generate();
    expect(text).toBeUndefined();
    expect(diagnostics).toMatchObject([
      {
        code: "config",
        file: folder.path("node_modules/numbers/lib/dispatch.gen.d.ts"),
        message:
          '"numbers" was generated in format version 99, which this dispatchgen is too old to read.',
        fix: 'Upgrade dispatchgen, or leave the package out with "packages": ["!numbers"].',
      },
    ]);
    expect(await folder.codes({ packages: ["!numbers"] })).toEqual([]);
  });

  test("may have fields that this release does not know", async () => {
    expect(await edited('role: "method";', 'role: "method"; hint: [1, false];').codes()).toEqual(
      [],
    );
  });

  test.each([
    ["version: 1;", "version: 0;", "it has no version"],
    ["entries:", "items:", "it has no entries"],
    ['role: "method";', 'role: "macro";', "an entry is malformed"],
    ["outputs: [1, 3];", "outputs: [3, 1];", "an entry is malformed"],
    ["signature: 1;", "signature: 9;", "has no signature 9"],
    ['"describe"]', '"gone"]', "gone does not resolve"],
  ])("with %s changed to %s is reported as damaged", async (from, to, reason) => {
    const { diagnostics } = await edited(from, to).generate();
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ code: "config", message: expect.stringContaining(reason) }),
    );
  });
});
