import { describe, expect, test } from "vitest";
import { scratch, succeeds } from "../support/project.js";
import { EXTENDED_MAIN, EXTENDED_OUTPUT, EXTENSION, numbers } from "./numbers.js";
import { core, robots } from "./pets.js";
import {
  app,
  build,
  COMMONJS,
  consumer,
  EXPORT_GENERATED,
  generated,
  install,
  lazy,
  output,
  pkg,
  publish,
  published,
  workspace,
} from "./support.js";

const library = lazy(() => publish(numbers()));
const extending = (settings = {}) =>
  app(EXTENDED_MAIN, ["numbers"], { "src/more.ts": EXTENSION }, settings);

describe("every tag and form of method is carried", () => {
  test("by a published library, to code that each TypeScript compiles", async () => {
    const files = {
      ...extending({ options: { skipLibCheck: false, lib: ["es2022"] } }),
      "src/console.d.ts": "declare const console: { log(...values: unknown[]): void };",
      "src/index.ts": EXPORT_GENERATED,
    };
    const folder = consumer(files, await library());
    expect(await folder.run()).toBe(EXTENDED_OUTPUT);
    await Promise.all([
      succeeds(folder.tsc("5.9", "--noEmit")),
      succeeds(folder.tsc("6", "--noEmit")),
    ]);
  });

  test("by a workspace package", async () => {
    const root = workspace({ numbers: numbers(), app: extending() });
    await build(root.at("packages/numbers"));
    expect(await root.at("packages/app").run()).toBe(EXTENDED_OUTPUT);
  });

  test.each(["5.9", "6"] as const)(
    "by a CommonJS library that TypeScript %s builds",
    async (version) => {
      const folder = scratch().write(
        numbers({ json: { type: "commonjs" }, options: { ...COMMONJS, lib: ["es2022"] } }),
      );
      await generated(folder);
      await succeeds(folder.tsc(version));
      expect(await consumer(extending(), published(folder)).run()).toBe(EXTENDED_OUTPUT);
    },
  );

  test("by a CommonJS library, to either format", async () => {
    const settings = { json: { type: "commonjs" }, options: COMMONJS };
    const built = await publish(numbers(settings));
    expect(await consumer(extending(settings), built).run()).toBe(EXTENDED_OUTPUT);
    expect(await consumer(extending(), built).run()).toBe(EXTENDED_OUTPUT);
  });

  test("with the same answers where a separate extension forces a search of the tables", async () => {
    const methods = `
      /** @method show */ export function date(_a: Date): string { return "date"; }
      /** @method split */ export function days(_a: Date): number { return 1; }`;
    const dates = await publish(
      pkg(
        "dates",
        { "src/dates.ts": methods, "src/index.ts": EXPORT_GENERATED },
        { needs: ["numbers"] },
      ),
      await library(),
    );
    const main = `import "dates"; ${EXTENDED_MAIN} console.log(library.show(new Date()));`;
    const folder = consumer({ ...extending(), "src/main.ts": main }, dates, await library());
    expect(await folder.run()).toBe(`${EXTENDED_OUTPUT}\ndate`);
  });

  test("on through a second library", async () => {
    const more = await publish(
      pkg(
        "more",
        { "src/more.ts": EXTENSION, "src/index.ts": EXPORT_GENERATED },
        { needs: ["numbers"] },
      ),
      await library(),
    );
    const folder = consumer(app(EXTENDED_MAIN, ["more", "numbers"]), more, await library());
    expect(await folder.run()).toBe(EXTENDED_OUTPUT);
  });
});

describe("a closed generic", () => {
  const pets = lazy(() => publish(core()));
  const main = `
    import * as core from "core";
    import { speak } from "./dispatch.gen.js";
    console.log(speak(new core.Dog()), speak(1));
    try { core.speak(1 as never); } catch (error) { console.log((error as Error).name); }`;
  const more = {
    "src/more.ts": `/** @method speak */ export function count(a: number): string { return "#" + a; }`,
  };

  test("gives the dependent a fuller dispatcher, and a warning that names its library", async () => {
    const folder = consumer(app(main, ["bots", "core"], more), await pets());
    install(
      folder,
      await publish(
        { ...robots(), "package.json": { ...(robots()["package.json"] as object), name: "bots" } },
        await pets(),
      ),
    );
    const { diagnostics } = await folder.generate();
    expect(diagnostics).toMatchObject([
      {
        severity: "warning",
        code: "closed-generic",
        file: folder.path("src/more.ts"),
        message: expect.stringContaining('not open in "core"'),
      },
    ]);
    await succeeds(folder.tsc());
    expect(await output(folder, "dist/main.js")).toBe("woof #1\nNoMethodError");
  });

  test("is not opened by a dependent's own @generic", async () => {
    const contract = {
      "src/contract.ts": `import type { Dog } from "core"; /** @generic @open */ export type Speak = (a: Dog | number) => string;`,
    };
    expect(
      await consumer(app(main, ["core"], { ...more, ...contract }), await pets()).codes(),
    ).toEqual(["warning closed-generic"]);
  });

  test("and an open one are checked with the dependent's methods", async () => {
    const methods = `
      import type { Dog, Pet } from "core";
      /** @method meets */ export function left(_a: Dog, _b: Pet): string { return ""; }
      /** @method meets */ export function again(_a: Pet, _b: Pet): string { return ""; }
      /** @method meets */ export function outside(_a: number, _b: number): string { return ""; }`;
    const codes = await consumer(
      app("", ["core"], { "src/more.ts": methods }),
      await pets(),
    ).codes();
    expect(codes.sort()).toEqual(["error duplicate", "error outside-generic"]);
  });
});

test("a published extension outlives a release that adds, renames and moves methods", async () => {
  const release = (files: Record<string, string>) =>
    publish(
      pkg("text", {
        "src/contract.ts": "/** @generic @open */ export type Show = (a: unknown) => string;",
        "src/index.ts": EXPORT_GENERATED,
        ...files,
      }),
    );
  const method = (name: string, type: string) =>
    `/** @method show */ export function ${name}(_a: ${type}): string { return "${type}"; }`;
  const first = await release({
    "src/number.ts": method("show", "number"),
    "src/string.ts": method("show", "string"),
    "src/rest.ts": method("rest", "unknown"),
  });
  const second = await release({
    "src/bigint.ts": method("show", "bigint"),
    "src/number.ts": method("show", "number"),
    "src/moved/string.ts": method("show", "string"),
    "src/rest.ts": method("renamed", "unknown"),
  });
  const main = `
    import { show } from "text";
    import "./dispatch.gen.js";
    console.log([1, "a", 1n, true, null].map((each) => show(each)).join());`;
  const folder = consumer(app(main, ["text"], { "src/more.ts": method("flag", "boolean") }), first);
  expect(await folder.run()).toBe("number,string,unknown,boolean,unknown");
  install(folder.write({ "node_modules/text": undefined }), second);
  expect(await output(folder, "dist/main.js")).toBe("number,string,bigint,boolean,unknown");
});

test("a library's own word on a method counts, not what an extension saw of an older release", async () => {
  const methods = String(core()["src/methods.ts"]).replace("@method speak", "$& @priority 2");
  const plugin = await publish(robots(), await publish({ ...core(), "src/methods.ts": methods }));
  const { generics } = await consumer(
    app("", ["core", "robots"]),
    await publish(core()),
    plugin,
  ).generate();
  expect(generics.find(({ name }) => name === "speak")?.methods).toMatchObject([{ priority: 0 }]);
});

test("an open generic with no method of its own takes recursive ones, whichever module loads first", async () => {
  const contract = `/** @generic @open */ export type Copy = <T>(value: T) => T;`;
  const empty = await publish(
    pkg("copy", { "src/contract.ts": contract, "src/index.ts": EXPORT_GENERATED }),
  );
  const methods = `
    import { copy } from "./dispatch.gen.js";
    export class Table { rows: unknown[] = [1, [2]]; }
    /** @method copy */ export function table(a: Table): Table { return Object.assign(new Table(), { rows: copy(a.rows) }); }
    /** @method copy */ export function list(a: unknown[]): unknown[] { return a.map((each) => copy(each)); }
    /** @method copy */ export function number(a: number): number { return -a; }`;
  const main = (first: string) => `
    import "${first}";
    import { copy } from "copy";
    import { Table } from "./methods.js";
    export const again = copy, listed = copy.methods();
    console.log(JSON.stringify(copy(new Table()).rows));`;
  const files = { "src/methods.ts": methods, "src/other.ts": main("./methods.js") };
  const folder = consumer(
    app(main("./dispatch.gen.js"), ["copy"], files, { options: { isolatedDeclarations: false } }),
    empty,
  );
  expect([await folder.run(), await output(folder, "dist/other.js")]).toEqual([
    "[-1,[-2]]",
    "[-1,[-2]]",
  ]);
});

test("namesakes in one library stay apart", async () => {
  const item = (result: string) => `
    export class Item { readonly ${result}: boolean = true; }
    /** @method */ export function show(_a: Item): string { return "${result}"; }`;
  const index = `
    import * as a from "./a.js";
    import * as b from "./b.js";
    export const items: [a.Item, b.Item] = [new a.Item(), new b.Item()];
    ${EXPORT_GENERATED}`;
  const items = await publish(
    pkg("items", { "src/a.ts": item("first"), "src/b.ts": item("second"), "src/index.ts": index }),
  );
  const main = `import { items } from "items"; import { show } from "./dispatch.gen.js"; console.log(show(items[0]), show(items[1]));`;
  expect(await consumer(app(main, ["items"]), items).run()).toBe("first second");
});

test("a project that does not export its generated module carries nothing", async () => {
  expect(await generated(scratch().write({ ...core(), "src/index.ts": "" }))).not.toContain(
    "dispatchgen$",
  );
});
