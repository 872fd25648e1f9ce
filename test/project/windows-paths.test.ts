import { afterAll, expect, test, vi } from "vitest";
import { Disk, spellingOnDisk } from "../../src/project/disk.js";
import { globMatcher } from "../../src/project/globs.js";
import { ancestors, childOf, isInside, isInstalled, toPath } from "../../src/project/paths.js";
import { locateProject } from "../../src/project/project.js";

vi.mock("node:path", async (original) => ({
  default: (await original<typeof import("node:path")>()).win32,
}));

// Test files share their modules, so these must be loaded afresh, here and in the next file.
vi.hoisted(() => vi.resetModules());
afterAll(() => {
  vi.doUnmock("node:path");
  vi.resetModules();
});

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

/** An empty disk, on which some paths stand for others. */
const diskWith = (links: Record<string, string>) =>
  Object.assign(new Disk(), {
    realPath: (file: string) => links[file.toLowerCase()] ?? file,
    readText: () => undefined,
    isFile: () => false,
    isDirectory: () => false,
  });

test("a path takes the disk's letter case, and a link in it stays", () => {
  const disk = diskWith({
    "c:/app/src/pets.ts": "C:/app/src/pets.ts",
    "c:/app/link/deep/a.ts": "C:/elsewhere/Deep/a.ts",
  });
  expect(spellingOnDisk("C:/App/SRC/Pets.ts", disk)).toBe("C:/app/src/pets.ts");
  expect(spellingOnDisk("C:/app/link/deep/A.ts", disk)).toBe("C:/app/link/Deep/a.ts");
});

test("the output must be on the project's drive, under whatever letter", () => {
  const outOf = (out: string) =>
    locateProject("C:/app", { out }, diskWith({ "x:/": "C:/app" })).out;
  expect(outOf("c:\\gen.ts")).toBe("C:/gen.ts");
  expect(outOf("X:\\src\\gen.ts")).toBe("C:/app/src/gen.ts");
  for (const out of ["D:\\gen.ts", "\\\\host\\share\\gen.ts"])
    expect(() => outOf(out)).toThrow("is on another drive");
});
