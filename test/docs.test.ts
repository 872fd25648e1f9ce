import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../dist/diagnostics/format.js";
import { LIMITS } from "../dist/diagnostics/limits.js";
import { type Files, project, ROOT } from "./support/project.js";

const pages = [
  "README.md",
  ...fs.readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`),
]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: fs.readFileSync(path.join(ROOT, page), "utf8") }));

/**
 * Blocks marked `file=PATH` make up a project. It ends at a block marked `output` (what it prints),
 * `diagnostics` (what generation reports) or `generated` (a part of its module).
 */
const examples = pages.flatMap(({ page, text }) => {
  let files: Files = {};
  const found = [
    ...text.matchAll(/^```\w+ (file=\S+|output|diagnostics|generated)\n([^]*?)^```$/gm),
  ].flatMap(({ 1: mark = "", 2: body = "", index }) => {
    if (mark.startsWith("file=")) {
      files[mark.slice("file=".length)] = body;
      return [];
    }
    const example = {
      at: `${page}:${text.slice(0, index).split("\n").length}`,
      files,
      mark,
      expected: body.trim(),
    };
    files = {};
    return [example];
  });
  if (Object.keys(files).length > 0) throw new Error(`${page} ends in an example with no result.`);
  return found;
});

test.each(examples)("the example at $at gives its $mark", async ({ files, mark, expected }) => {
  const app = project(files, { noUnusedParameters: false }).link("dispatchgen");
  if (mark === "output") return expect(await app.run()).toBe(expected);
  const { text, diagnostics } = await app.generate();
  if (mark === "generated") return expect(text).toContain(expected);
  expect(diagnostics.map((each) => formatDiagnostic(each, app.dir)).join("\n\n")).toBe(expected);
});

describe("the manual is whole", () => {
  const diagnostics = pages.find(({ page }) => page === "docs/diagnostics.md")?.text ?? "";

  test("every diagnostic code has a section", () => {
    const source = fs.readFileSync(path.join(ROOT, "src/diagnostics/diagnostic.ts"), "utf8");
    const codes = [...source.matchAll(/^ {2}\| "([a-z-]+)"/gm)].map(([, code]) => code);
    expect([...diagnostics.matchAll(/^## `(.+)`$/gm)].map(([, code]) => code)).toEqual(codes);
  });

  test("the limits are those in force", () => {
    const listed = [...diagnostics.matchAll(/\| +([\d,]+) \|$/gm)].map(([, figure]) =>
      Number(figure?.replaceAll(",", "")),
    );
    expect(listed).toEqual(Object.values(LIMITS));
  });

  test.each(pages)("the links in $page lead somewhere", ({ page, text }) => {
    const targets = [...text.matchAll(/\]\((?!https?:)([^)#\s]+)[^)]*\)/g)].map(
      ([, target]) => target ?? "",
    );
    expect(
      targets.filter((target) => !fs.existsSync(path.join(ROOT, path.dirname(page), target))),
    ).toEqual([]);
  });
});
