import { expect, test } from "vitest";
import { app, consumer } from "../packages/support.js";
import { mend } from "./support.js";

/** A published package with these declarations, and nothing behind them. */
function library(name: string, declarations: string) {
  return {
    "package.json": {
      name,
      version: "1.0.0",
      type: "module",
      exports: "./index.js",
      dispatchgen: {},
    },
    "index.d.ts": declarations,
    "index.js": [...declarations.matchAll(/(class|function) (\w+)/g)]
      .map(([, kind, name]) => `export ${kind} ${name}${kind === "class" ? "" : "()"} {}`)
      .join("\n"),
  };
}

const SHAPES = library(
  "shapes",
  `export declare abstract class Shape { id: number; }
  export declare class Ball extends Shape { radius: number; }
  export declare class Wall extends Shape { height: number; }
  /** @generic */ export type Size = (shape: Shape) => number;
  /** @method size */ export declare function ball(shape: Ball): number;
  /** @method show */ export declare function scores(x: Map<string, number>): number;
  /** @method show */ export declare function anything(x: unknown): number;
  /** @method show @priority -1 */ export declare function idle(x: string): number;`,
);

const EDITS = /@priority|@allow|Remove|[Ww]iden|Narrow|rename/;

test("warnings that lie wholly in installed packages pass --strict", async () => {
  const folder = consumer(app("export {};", ["shapes"]), SHAPES);
  const { status, stdout } = await folder.cli("--strict", "--json");
  const { diagnostics, written } = JSON.parse(stdout);
  expect([status, written]).toEqual([0, true]);
  expect(diagnostics).toMatchObject(
    ["missing-method", "erased", "unreachable"].map((code) => ({
      code,
      installed: true,
      fix: expect.not.stringMatching(EDITS),
    })),
  );
  expect((await folder.cli("list", "--strict")).status).toBe(0);

  folder.write({
    "src/tile.ts": `import { Shape } from "shapes";\nexport class Tile extends Shape { width = 1; }`,
  });
  const refused = await folder.cli("--strict");
  expect([refused.status, refused.stdout]).toEqual([1, expect.stringContaining("1 warning under")]);
  expect(refused.stderr).toContain(`import type { Tile } from "./tile.js";`);
});

test("errors among installed packages get advice that needs no edit there", async () => {
  const declarations = (first: string, second: string) => `
    /** @method hit */ export declare function hit(a: ${first}, b: ${second}): number;
    /** @method same */ export declare function same(a: 1): number;
    /** @generic twice */ export type Twice = (a: 1) => number;
    /** @method twice */ export declare function twice(a: 1): string;`;
  const folder = consumer(
    app("export {};", ["left", "right"]),
    library("left", declarations("Date", "unknown")),
    library(
      "right",
      `${declarations("unknown", "Date")}
      /** @method lost */ export declare function lost(a: Nowhere): number;
      /** @method bad @priority high */ export declare function bad(a: 1): number;`,
    ),
  );
  const { diagnostics } = await folder.generate();
  expect(new Set(diagnostics.map(({ code }) => code))).toEqual(
    new Set(["ambiguous", "duplicate", "outside-generic", "unresolved-type", "bad-tag"]),
  );
  for (const { code, fix } of diagnostics) {
    expect(fix).not.toMatch(EDITS);
    expect(fix).toContain(code === "ambiguous" ? "hitDateDate" : `"packages": ["!`);
  }
});

test("between a package's method and the project's, the advice is for the project's", async () => {
  const folder = consumer(
    app("export {};", ["left"], {
      "src/own.ts": `
        /** @method hit */ export function own(_a: unknown, _b: Date): number { return 1; }
        /** @method same */ export function again(_a: 1): number { return 1; }
        /** @method show @priority 1 */ export function all(_a: unknown): number { return 1; }`,
    }),
    library(
      "left",
      `/** @method hit */ export declare function hit(a: Date, b: unknown): number;
      /** @method same */ export declare function same(a: 1): number;
      /** @method show */ export declare function show(a: 1): number;`,
    ),
  );
  const diagnostics = await mend(folder);
  expect(diagnostics.map(({ fix }) => fix.split("\n")[0]).sort()).toEqual([
    "Change the parameter types or the @priority of all. If this is meant, write `@allow unreachable` on all.",
    "Give own a @priority, or add a method for the calls they share, in own.ts:",
    "Remove again, or give it a @priority.",
  ]);
  expect(await folder.codes()).toEqual(["error duplicate"]);
});
