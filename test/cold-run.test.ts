import fs from "node:fs";
import path from "node:path";
import { Project, ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { exec, type Files, project, ROOT, scratch, succeeds } from "./support/project.js";

describe("leaving out the browser's declarations", () => {
  const method = (rest: string) => `/** @method f */ export const m = ${rest};`;

  test.each<[string, Files, string]>([
    ["a parameter", { "src/a.ts": method("(x: URL): 1 => 1") }, "instanceof"],
    ["an inferred result", { "src/a.ts": method("(x: string) => btoa(x)") }, "): string;"],
    ["a shorthand", { "src/a.ts": method("(x: 1) => ({ innerWidth }).innerWidth") }, "): number;"],
    ["globalThis", { "src/a.ts": method("(x: 1) => globalThis.innerWidth") }, "): number;"],
    ["import.meta", { "src/a.ts": method("(x: 1) => import.meta.url") }, "): string;"],
    [
      "a type that a local value shares its name with",
      { "src/a.ts": `const Blob = 1; ${method("(x: Blob) => x.size + Blob")}` },
      "): number;",
    ],
    [
      "a global that merges",
      {
        "src/a.ts": `declare global { interface Blob { own: 1 } } ${method("(x: Blob) => x.size")}`,
      },
      "): number;",
    ],
    [
      "a type in JSDoc",
      { "src/a.js": "/** @method f\n@param {Blob} x */ export const m = (x) => x.size;" },
      "): number;",
    ],
  ])("gives way to %s", async (_, files, expected) => {
    const { diagnostics, text } = await project(files, { allowJs: true }).generate({
      format: false,
    });
    expect(diagnostics).toEqual([]);
    expect(text).toContain(expected);
  });

  test("is safe, since they add to no standard type but ImportMeta", () => {
    const host = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
    const namesIn = (lib: string) => {
      const text = host.readFile(`/node_modules/typescript/lib/${lib}`) ?? "";
      return ts
        .createSourceFile(lib, text, ts.ScriptTarget.Latest)
        .statements.flatMap((each): readonly ts.Node[] =>
          ts.isVariableStatement(each) ? each.declarationList.declarations : [each],
        )
        .flatMap((each) => (each as { name?: ts.Identifier }).name?.text ?? []);
    };
    const libs = [...new Set((ts as unknown as { libMap: Map<string, string> }).libMap.values())];
    const isBrowser = (lib: string) => /^lib\.(dom|webworker)\./.test(lib);
    const standard = new Set(libs.filter((lib) => !isBrowser(lib)).flatMap(namesIn));
    const shared = libs
      .filter(isBrowser)
      .flatMap(namesIn)
      .filter((name) => standard.has(name));
    expect([...new Set(shared)]).toEqual(["ImportMeta"]);
  });
});

describe("the store of compiled code", () => {
  const setUp = () => {
    const folder = scratch().write({ "lib.js": `exports.word = () => "one";` });
    const script = `const store = require(${JSON.stringify(path.join(ROOT, "dist/project/code-cache.js"))})
        .preload(require.resolve("./lib.js"));
      console.log(require("./lib.js").word(), store ? "miss" : "no miss");
      store?.();`;
    const env = { TMPDIR: folder.dir, NODE_DISABLE_COMPILE_CACHE: "" };
    const run = async () =>
      (await succeeds(exec(folder.dir, process.execPath, ["-e", script], env))).trim();
    return { folder, run, store: folder.path(`dispatchgen-code-${process.getuid?.()}`) };
  };

  test("serves a later process, but not for a changed file or from damaged data", async () => {
    const { folder, run, store } = setUp();
    expect([await run(), await run()]).toEqual(["one miss", "one no miss"]);
    folder.write({ "lib.js": `exports.word = () => "twö";` });
    expect(await run()).toBe("twö miss");
    folder.write({ "lib.js": `exports.word = () => "two";` });
    expect(await run()).toBe("two miss");
    for (const name of fs.readdirSync(store)) fs.truncateSync(path.join(store, name), 40);
    expect([await run(), await run()]).toEqual(["two miss", "two no miss"]);
    for (const name of fs.readdirSync(store)) {
      const bytes = fs.readFileSync(path.join(store, name));
      fs.writeFileSync(path.join(store, name), bytes.fill(0, bytes.length >> 1));
    }
    expect([await run(), await run()]).toEqual(["two miss", "two no miss"]);
  });

  test("is not used where others could write to it", async () => {
    const { run, store } = setUp();
    fs.mkdirSync(store);
    fs.chmodSync(store, 0o777);
    expect(await run()).toBe("one no miss");
    expect(fs.readdirSync(store)).toEqual([]);
  });
});
