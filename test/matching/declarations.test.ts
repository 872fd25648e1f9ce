import fs from "node:fs";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { type Files, project, scratch, succeeds, tsconfig } from "../support/project.js";
import { type Calls, callsProgram, expectCalls, methods } from "./support.js";

function installed(name: string, fields: object, files: Record<string, string>): Files {
  const all = { "package.json": JSON.stringify({ name, version: "1.0.0", ...fields }), ...files };
  return Object.fromEntries(
    Object.entries(all).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  );
}

const PACKAGES = {
  // Keeps its classes to itself.
  ...installed(
    "days",
    {},
    {
      "index.d.ts": `export = days;
      declare function days(zoned?: boolean): days.Day;
      declare namespace days { class Day { year(): number } class Zoned extends Day { zone: string } }`,
      "index.js": `class Day { year() { return 1; } }
      class Zoned extends Day { zone = "UTC"; }
      module.exports = (zoned) => (zoned ? new Zoned() : new Day());`,
    },
  ),
  // No reading can tell which of its names are there.
  ...installed(
    "opaque",
    {},
    {
      "index.d.ts": `export declare class Real { size: number }
      export declare class Left { side: "left" }
      export declare class Right { side: "right" }
      export declare const real: unique symbol, unreal: unique symbol;
      export interface Marked { id: number; [real]: true; [unreal]: "mark" }
      export declare function make(): { real: Real; left: Left; right: Right; marked: Marked };`,
      "index.js": `const real = Symbol();
      const all = [class Real { size = 1 }];
      for (const each of all) exports[each.name] = each;
      Object.assign(exports, { real, make: () => ({
        real: new all[0](), left: { side: "left" }, right: { side: "right" }, marked: { id: 1, [real]: true },
      }) });`,
    },
  ),
  ...installed(
    "esm",
    { type: "module" },
    {
      "index.d.ts": `export declare class Clause { toJSON(): string }
      export declare class Table { name: string }
      export declare const mark: unique symbol;
      declare const secret: unique symbol;
      declare class Cursor { next(): void }
      export interface Cell { value: number; [mark]: true; [secret]: true }
      export declare function make(): { clause: Clause; table: Table; cell: Cell; cursor: Cursor };
      export {};`,
      "index.js": `import { Table } from "./table.js";
      export * from "./table.js";
      export const make = () => ({ clause: { toJSON() {} }, table: new Table(), cell: { value: 1 }, cursor: { next() {} } });`,
      "table.js": `export class Table { name = ""; }`,
    },
  ),
  ...installed("@types/typeless", {}, { "index.d.ts": `export declare class Spot { at: number }` }),
  ...installed(
    "builder",
    {},
    {
      "index.d.ts": `export declare const kind: unique symbol;
      declare global { interface SymbolConstructor { readonly observable: unique symbol } }
      export interface Schema<T> { [kind]: "schema"; output: T[] }
      export interface Store { state: number; [Symbol.observable](): void }
      export interface Interop { [Symbol.observable](): void }
      export declare class Base { base: number }
      export type Saved = Base & { id: number; __version: number };
      export interface Callable extends Base { (): void }
      export interface Child extends Base { pipes: [number, number | undefined] }
      export interface Query { ${[..."abcdefghijkl"].map((name) => `${name}(): void;`).join(" ")} }
      export interface Update extends Query { set(): void }
      export interface Style { ${Array.from({ length: 1100 }, (_, at) => `p${at}?: "auto" | (string & {});`).join(" ")} }
      export declare function query(methods: string): object;`,
      "index.js": `exports.kind = Symbol();
      exports.Base = class { base = 1 };
      exports.query = (methods) => Object.fromEntries(methods.split(" ").map((name) => [name, () => {}]));`,
    },
  ),
  ...installed(
    "server",
    {},
    {
      "index.d.ts": `export declare class Message { url: string }
      export interface Request<Body = any> extends Message {
        body: Body; accepted: string[]; a(): void; b(): void; c(): void; d(): void; e(): void;
        /** @deprecated */ gone(): void;
      }
      export interface Routed extends Request { route: string }
      export declare function request(): Request;`,
      "index.js": `exports.Message = class { url = "" };
      exports.request = () => Object.assign(new exports.Message(), { a() {}, b() {}, c() {}, d() {}, e() {} });`,
    },
  ),
};

const METHODS = `
  import type { Day, Zoned } from "days";
  import type { Left, Marked, Real, Right } from "opaque";
  import type { Cell, Clause, make, Table } from "esm";
  import type { Spot } from "typeless";
  import type { Message, Request, Routed } from "server";
  ${methods("day", { day: "Day", zoned: "Zoned", other: "unknown" })}
  ${methods("side", { real: "Real", left: "Left", right: "Right", other: "unknown" })}
  ${methods("marked", { marked: "Marked", other: "unknown" })}
  ${methods("query", { clause: "Clause", table: "Table", cursor: 'ReturnType<typeof make>["cursor"]', other: "unknown" })}
  ${methods("cell", { cell: "Cell", text: "string" })}
  ${methods("spot", { spot: "Spot", other: "unknown" })}
  ${methods("serve", { request: "Request", routed: "Routed", message: "Message", other: "unknown" })}`;

const PREAMBLE = `import days from "days"; import * as opaque from "opaque"; import * as esm from "esm";
  import * as server from "server"; import * as g from "./dispatch.gen.js";
  const made = ((opaque as { default?: unknown }).default as typeof opaque ?? opaque).make();`;

const CALLS: Calls = {
  "[days(), days(true), 1].map((x) => g.day(x))": ["day", "zoned", "other"],
  "[made.real, made.left, made.right, { size: 1 }].map((x) => g.side(x))": [
    "real",
    "left",
    "right",
    "other",
  ],
  "[made.marked, { id: 1 }].map((x) => g.marked(x))": ["marked", "other"],
  "Object.values(esm.make()).map((x) => g.query(x))": ["clause", "table", "other", "cursor"],
  'g.query({ name: "" })': "other",
  "g.cell(esm.make().cell)": "cell",
  "g.spot({ at: 1 })": "spot",
  "g.serve(server.request())": "request",
  "g.serve({ ...server.request() })": "other",
  'g.serve(Object.assign(server.request(), { route: "/" }))': "routed",
  "g.serve(new server.Message())": "message",
};

test.each(["module", "commonjs"])(
  "what only the types have is done without, in a %s",
  async (type) => {
    const files = { ...PACKAGES, "package.json": { type }, "src/m.ts": METHODS };
    await expectCalls(project(files, { verbatimModuleSyntax: type === "module" }), PREAMBLE, CALLS);
  },
);

test("and in a bundle, which may take another build", async () => {
  const calls = { ...CALLS, "g.pair({ both: 1 })": "pair", "g.pair(new Server())": "server" };
  const app = project(
    {
      ...PACKAGES,
      ...installed(
        "dual",
        { module: "esm.js" },
        {
          "index.d.ts": `export declare class Pair { both: number }`,
          "index.js": `exports.Pair = class {};`,
          "esm.js": `export default {};`,
        },
      ),
      ...installed(
        "sockets",
        {
          type: "module",
          exports: { types: "./index.d.ts", browser: "./web.js", default: "./index.js" },
        },
        {
          "index.d.ts": `export declare class Server { port: number }`,
          "index.js": `export class Server {}`,
          "web.js": `export {};`,
        },
      ),
      "src/m.ts": `${METHODS} import type { Pair } from "dual"; import type { Server } from "sockets";
        ${methods("pair", { pair: "Pair", server: "Server" })}`,
      "src/main.ts": callsProgram(`${PREAMBLE} import { Server } from "sockets";`, calls),
    },
    { module: "preserve" },
  );
  expect((await app.generate({ format: false })).diagnostics).toEqual([]);
  buildSync({
    platform: "node",
    mainFields: ["module", "main"],
    logLevel: "silent",
    entryPoints: [app.path("src/main.ts")],
    bundle: true,
    outfile: app.path("out.cjs"),
  });
  expect(JSON.parse(await succeeds(app.node("out.cjs")))).toEqual(calls);
});

test("a package's type is known by its hallmarks, where the rest may be untrue", async () => {
  const source = `import type * as b from "builder";
    ${methods("query", { query: "b.Query", update: "b.Update", other: "unknown" })}
    ${methods("schema", { schema: "b.Schema<unknown>", other: "unknown" })}
    ${methods("store", { store: "b.Store", other: "unknown" })}
    ${methods("interop", { interop: "b.Interop", other: "unknown" })}
    ${methods("base", { callable: "b.Callable", child: "b.Child", other: "unknown" })}
    ${methods("saved", { saved: "b.Saved", other: "unknown" })}
    ${methods("style", { style: "b.Style", other: "unknown" })}`;
  await expectCalls(
    project({ ...PACKAGES, "src/m.ts": source }),
    `import * as b from "builder"; import * as g from "./dispatch.gen.js";`,
    {
      'g.query(b.query("a b c d e f g h i j"))': "query",
      'g.query(b.query("a b c d e f g h i j set"))': "update",
      'g.query(b.query("a b c d e f g h i set"))': "other",
      'g.schema({ [b.kind]: "schema" })': "schema",
      "g.schema({ output: [] })": "other",
      "g.store({ state: 1 })": "store",
      "g.interop({})": "other",
      "g.base(Object.assign(() => {}, { base: 1 }))": "callable",
      "g.base(Object.assign(new b.Base(), { pipes: [1] }))": "child",
      "g.saved(Object.assign(new b.Base(), { id: 1 }))": "saved",
      "g.saved(new b.Base())": "other",
      'g.style({ p0: "auto" })': "style",
      "g.style({ p1099: 1 })": "other",
    },
    { warnings: ["erased"] },
  );
});

test("so is what the project itself only declares, or passes on", async () => {
  const files = {
    "src/marks.d.ts": "export declare const mark: unique symbol;",
    "src/passed.ts": `export type { Day } from "days"; export type { Left } from "opaque"; export type { Table } from "esm";`,
    "src/m.ts": `import type { mark } from "./marks.js"; import type { Day, Left, Table } from "./passed.js";
      export declare class Shape { area: number }
      export interface Saved { id: number; [mark]: true }
      ${methods("kind", { day: "Day", left: "Left", shape: "Shape", saved: "Saved", table: "Table" })}`,
  };
  await expectCalls(
    project({ ...PACKAGES, ...files }),
    `import { kind } from "./dispatch.gen.js";`,
    {
      "kind({ year: () => 1 })": "day",
      'kind({ side: "left" })': "left",
      "kind({ area: 1 })": "shape",
      'kind({ name: "" })': "NoMethodError",
      "kind({ id: 1 } as never)": "saved",
    },
  );
});

test.each(["module", "commonjs"])("and what a published %s library takes", async (type) => {
  const options = { verbatimModuleSyntax: type === "module" };
  const app = project(
    { ...PACKAGES, "package.json": { type, dependencies: { lib: "1" } } },
    options,
  );
  const library = app.at("node_modules/lib").write({
    "package.json": { name: "lib", type, exports: "./dist/index.js", dispatchgen: {} },
    "tsconfig.json": tsconfig(options),
    "src/index.ts": `export * from "./dispatch.gen.js";`,
    "src/m.ts": `import type { Day } from "days"; import type { Left, Real } from "opaque";
      /** @generic @open */ export type Kind = (x: unknown) => string;
      ${methods("kind", { day: "Day", left: "Left", real: "Real", other: "unknown" })}`,
  });
  expect((await library.generate({ format: false })).diagnostics).toEqual([]);
  await succeeds(library.tsc());
  library.write({ src: undefined, "tsconfig.json": undefined });
  app.write({ "src/m.ts": methods("kind", { text: "string" }) });
  await expectCalls(app, `import { kind } from "./dispatch.gen.js";`, {
    "kind({ year: () => 1 })": "day",
    'kind({ side: "left" })': "left",
    "kind({ size: 1 })": "other",
    'kind("")': "text",
    '(kind.add([Date], () => "date"), kind.which({ side: "left" })?.name)': "kind_left",
  });
});

test("Node's modules declare classes that they do not export", async () => {
  const source = `import type { Socket } from "node:dgram"; import type { Dir, Watcher } from "node:fs";
    ${methods("kind", { socket: "Socket", folder: "Dir", watcher: "Watcher", timer: "NodeJS.Timer", other: "unknown" })}`;
  const app = project({
    "src/m.ts": source,
    "src/node.d.ts": `declare module "node:dgram" { class Socket { bind(): void } }
      declare module "node:fs" { class Dir { path: string } class Watcher { stop(): void } function opendirSync(path: string): Dir }
      declare namespace NodeJS { class Timer { hasRef(): boolean } }`,
  });
  await expectCalls(
    app,
    `import { opendirSync } from "node:fs"; import { kind } from "./dispatch.gen.js";`,
    {
      'kind(opendirSync("."))': "folder",
      'kind({ path: "" })': "other",
      "kind({ stop() {} })": "watcher",
      "kind(setTimeout(() => {}))": "timer",
    },
  );
});

// In each layout, Node loads a `real` file, whose class an ES module cannot import by name. Reading
// a `decoy` in its place would give a named import, which Node refuses.
const LAYOUTS: Record<string, object> = {
  main: { main: "real", module: "decoy.js", browser: "decoy.js" },
  folder: { main: "lib" },
  "types-versions": { main: "real.js", typesVersions: { "*": { "*": ["decoy"] } } },
  "types-beside-decoy": { main: "real.js", types: "decoy.d.ts" },
  conditions: {
    exports: {
      types: "./decoy.d.ts",
      browser: "./decoy.js",
      require: "./decoy.js",
      node: "./real.js",
    },
  },
  addons: { exports: { types: "./decoy.d.ts", "node-addons": "./real.js", default: "./decoy.js" } },
  "module-sync": {
    exports: { types: "./decoy.d.ts", "module-sync": "./real.js", default: "./decoy.js" },
  },
  "versioned-types": { exports: { "types@>=5": "./decoy.d.ts", default: "./real.js" } },
  fallbacks: { exports: [{ types: "./decoy.d.ts", worker: "./decoy.js" }, "./real.js"] },
};

test("a package's entry point is the one that Node loads, linked or installed", async () => {
  const declarations = `export declare class Shape { size: number }`;
  const real = `const all = { Shape: class { size = 1 } }; module.exports = all;`;
  const files = {
    "real.js": real,
    "lib/index.js": real,
    "decoy.js": `exports.Shape = class {};`,
    ...Object.fromEntries(
      ["index", "real", "decoy", "lib/index"].map((name) => [`${name}.d.ts`, declarations]),
    ),
  };
  const names = [...Object.keys(LAYOUTS), "linked"];
  const app = project({
    ...Object.assign(
      {},
      ...Object.entries(LAYOUTS).map(([name, fields]) => installed(name, fields, files)),
    ),
    "package.json": { type: "module", dependencies: { linked: "1" } },
    "src/m.ts": names
      .map(
        (name, at) =>
          `import type { Shape as S${at} } from "${name}"; ${methods(`f${at}`, { shape: `S${at}`, other: "unknown" })}`,
      )
      .join("\n"),
  });
  const outside = scratch().write(installed("linked", { main: "real.js" }, files));
  fs.renameSync(outside.path("node_modules/linked"), outside.path("linked"));
  fs.symlinkSync(outside.path("linked"), app.path("node_modules/linked"));
  await expectCalls(
    app,
    `import * as g from "./dispatch.gen.js"; ${names.map((name, at) => `import p${at} from "${name}";`).join("")}`,
    Object.fromEntries(
      names.map((_, at) => [
        `[g.f${at}(new p${at}.Shape()), g.f${at}({ size: 1 })]`,
        ["shape", "other"],
      ]),
    ),
  );
});
