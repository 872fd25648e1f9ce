import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../dist/diagnostics/format.js";
import { LIMITS } from "../dist/diagnostics/limits.js";
import {
  CLI,
  exec,
  type Files,
  generate,
  project,
  ROOT,
  scratch,
  succeeds,
  TSC,
} from "./support/project.js";

const pages = [
  "README.md",
  "CONTRIBUTING.md",
  "fixtures/frozen/README.md",
  ...fs.readdirSync(path.join(ROOT, "examples")).map((name) => `examples/${name}/README.md`),
  ...fs.readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`),
]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: fs.readFileSync(path.join(ROOT, page), "utf8") }));

/**
 * Blocks marked `file=PATH` make up a project. It ends at a block marked `output` (what it prints),
 * `diagnostics` (what generation reports) or `generated` (a part of its module).
 * A result with no files before it is of the last project, with any blocks marked `more=PATH` added.
 */
const examples = pages.flatMap(({ page, text }) => {
  let files: Files = {};
  let added: Files = {};
  let last: Files = {};
  const found = [
    ...text.matchAll(/^```\w+ ((?:file|more)=\S+|output|diagnostics|generated)\n([^]*?)^```$/gm),
  ].flatMap(({ 1: mark = "", 2: body = "", index }) => {
    const [kind, name] = mark.split("=");
    if (name) {
      (kind === "file" ? files : added)[name] = body;
      return [];
    }
    if (Object.keys(files).length > 0) last = files;
    const example = {
      at: `${page}:${text.slice(0, index).split("\n").length}`,
      files: { ...last, ...added },
      mark,
      expected: body.trim(),
    };
    [files, added] = [{}, {}];
    return [example];
  });
  if (Object.keys({ ...files, ...added }).length > 0)
    throw new Error(`${page} ends in an example with no result.`);
  return found;
});

test.each(examples)("the example at $at gives its $mark", async ({ files, mark, expected }) => {
  const app = project(files, { noUnusedParameters: false }).link("dispatchgen");
  const { text, files: written, diagnostics } = await generate({ cwd: app.dir });
  const report = diagnostics.map((each) => formatDiagnostic(each, app.dir)).join("\n\n");
  expect(report).toBe(mark === "diagnostics" ? expected : "");
  if (mark === "generated") expect(text).toContain(expected);
  if (mark !== "output") return;
  for (const { file, text } of written) app.write({ [path.relative(app.dir, file)]: text });
  await succeeds(app.tsc());
  expect((await succeeds(app.node("dist/main.js"))).trim()).toBe(expected);
});

test("the README's quick start runs its first example", async () => {
  const [{ files, expected }] = examples;
  const blocks = [...pages[0].text.matchAll(/^```json start=(\S+)\n([^]*?)^```$/gm)];
  const app = scratch().write({
    ...files,
    ...Object.fromEntries(blocks.map(([, name, body]) => [name, body])),
  });
  fs.mkdirSync(app.path("node_modules/.bin"), { recursive: true });
  fs.symlinkSync(CLI, app.path("node_modules/.bin/dispatchgen"));
  fs.symlinkSync(TSC["7"], app.path("node_modules/.bin/tsc"));
  const run = (script: string) => succeeds(exec(app.dir, "npm", ["run", "--silent", script]));

  await run("build");
  expect((await run("start")).trim()).toBe(expected);
  expect(await run("check")).toContain("is up to date");
});

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(file: string) {
  return [...fs.readFileSync(file, "utf8").matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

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
    const links = [...text.matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link);
    const broken = links.filter((link) => {
      const [target, anchor] = link.split("#");
      const file = path.join(ROOT, path.dirname(page), target || path.basename(page));
      return !fs.existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
    });
    expect(broken).toEqual([]);
  });
});
