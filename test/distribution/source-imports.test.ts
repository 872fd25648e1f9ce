import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../support/project.js";

test("no source file imports itself by way of others", () => {
  const importsOf = (file: string) =>
    ts
      .preProcessFile(fs.readFileSync(file, "utf8"))
      .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
      .map(({ fileName }) => path.resolve(file, "..", fileName.replace(/js$/, "ts")));
  const cleared = new Set<string>();
  const circles: string[] = [];
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) circles.push(trail.slice(trail.indexOf(file)).join(" → "));
    if (trail.includes(file) || cleared.has(file)) return;
    for (const next of importsOf(file)) visit(next, [...trail, file]);
    cleared.add(file);
  };
  for (const file of ts.sys.readDirectory(path.join(ROOT, "src"), [".ts"])) visit(file, []);
  expect(cleared.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});
