import { expect, test, vi } from "vitest";
import { globMatcher } from "../src/project/globs.js";
import { ancestors, childOf, isInside, isInstalled, toPath } from "../src/project/paths.js";

vi.mock("node:path", async (original) => ({
  default: (await original<typeof import("node:path")>()).win32,
}));

test.each([
  [["c:\\work\\app"], "C:/work/app"],
  [["\\\\?\\c:\\work", "app"], "C:/work/app"],
  [["C:/work", "d:\\other"], "D:/other"],
  [["\\\\host\\share\\app", "src\\a.ts"], "//host/share/app/src/a.ts"],
  [["\\\\?\\UNC\\host\\share\\app"], "//host/share/app"],
  [["//host/share/app/src/a.ts", "..", "../b.js"], "//host/share/app/b.js"],
])("%j has the one spelling %s", (segments, expected) => {
  expect(toPath(...segments)).toBe(expected);
});

test.each([
  ["C:/work/app", ["C:/work/app", "C:/work", "C:/"]],
  ["//host/share/app", ["//host/share/app", "//host/share/"]],
])("the folders above %s end at its root", (directory, expected) => {
  expect(ancestors(directory)).toEqual(expected);
  const file = childOf(expected.at(-1) as string, "package.json");
  expect(toPath(file)).toBe(file);
  expect(expected.map((each) => isInside(`${directory}/a.ts`, each))).not.toContain(false);
});

test("globs and installed packages are told on a network share", () => {
  const matches = globMatcher("//host/share/app", ["src\\**\\*.ts"]);
  expect(["src/a/b.ts", "lib/b.ts"].map((file) => matches(`//host/share/app/${file}`))).toEqual([
    true,
    false,
  ]);
  expect(isInstalled(toPath("\\\\host\\share\\app\\node_modules\\lib\\a.d.ts"))).toBe(true);
});
