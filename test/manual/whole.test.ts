import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { HELP } from "../../dist/cli/usage.js";
import { CODE_NUMBERS } from "../../dist/diagnostics/code-numbers.js";
import { LIMITS } from "../../dist/diagnostics/limits.js";
import { OPTION_RULES } from "../../dist/project/options.js";
import { BLOCKS, checkout, MANUAL, WALKTHROUGHS } from "./pages.js";

const PAGES = [
  ...MANUAL,
  "CONTRIBUTING.md",
  "fixtures/frozen/README.md",
  ...fs.readdirSync(checkout.path("examples")).map((name) => `examples/${name}/README.md`),
];

function sourcesIn(folder: string) {
  return fs
    .readdirSync(checkout.path(folder), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(ts|mjs)$/.test(name) && !name.includes("node_modules"))
    .map((name) => checkout.read(`${folder}/${name}`))
    .join("\n");
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string) {
  const prose = checkout.read(page).replace(/^```[^]*?^```$/gm, "");
  return prose.match(/(?<=^#+ ).+/gm)!.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function isBroken(link: string) {
  const [file, anchor] = link.split("#");
  return !checkout.has(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
}

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const links = checkout.read(page).match(/(?<=\]\()(?!https?:)[^)\s]+/g) ?? [];
  const fromRoot = links.map((link) =>
    link.startsWith("#") ? page + link : path.join(path.dirname(page), link),
  );
  expect(fromRoot.filter(isBroken)).toEqual([]);
});

test("the pages that the source mentions exist", () => {
  const links = sourcesIn("src").match(/\bdocs\/[\w-]+\.md(#[\w-]+)?/g)!;
  expect(links.filter(isBroken)).toEqual([]);
});

test("the README links to every page and example", () => {
  const readme = checkout.read("README.md");
  const listed = PAGES.filter((page) => /^(docs|examples)\//.test(page));
  expect(listed.filter((page) => !readme.includes(`](${page.replace("/README.md", "")}`))).toEqual(
    [],
  );
});

test("every diagnostic code has a section with its number", () => {
  const sections = checkout
    .read("docs/diagnostics.md")
    .matchAll(/^## `(.+)`\n\n.*\((99\d{4})\)$/gm);
  const numbers = Object.fromEntries([...sections].map(([, code, number]) => [code, +number]));
  expect(numbers).toEqual(CODE_NUMBERS);
});

test("every flag and option is described", () => {
  const page = checkout.read("docs/command-line.md");
  for (const flag of HELP.match(/--[a-z]+/g)!) expect(page).toMatch(RegExp(`\`(-., )?${flag}`));
  for (const key of Object.keys(OPTION_RULES))
    expect(page).toMatch(RegExp(`^\\|[^|]*\`${key}\``, "m"));
});

test("the limits are those in force", () => {
  const listed = checkout.read("docs/rules.md").match(/(?<=\| +)[\d,]+(?= \|$)/gm)!;
  expect(listed.map((figure) => +figure.replaceAll(",", ""))).toEqual(Object.values(LIMITS));
});

test("no code block goes untested", () => {
  const tests = sourcesIn("test");
  const untested = BLOCKS.filter(({ page, heading, language, mark }) => {
    if (/architecture|performance/.test(page)) return false;
    // The commands that install and test this repository cannot run inside its tests.
    if (page === "README.md" && language === "sh") return false;
    if (/^(example|manifest|from=.*)$/.test(mark)) return false;
    if (mark === "file") return ![...WALKTHROUGHS, "docs/libraries.md"].includes(page);
    if (mark === "generated" || language === "diff" || language === "console")
      return !WALKTHROUGHS.includes(page);
    return !tests.includes(`snippets("${heading}")`);
  });
  expect(untested.map(({ at }) => at)).toEqual([]);
});
