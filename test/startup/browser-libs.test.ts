import { Project, ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { type Files, project } from "../support/project.js";

describe("leaving out the browser's declarations", () => {
  const method = (rest: string) => `/** @method f */ export const m = ${rest};`;

  test.each<[string, Files, string]>([
    ["a parameter", { "src/a.ts": method("(x: URL): 1 => 1") }, " instanceof URL)"],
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
