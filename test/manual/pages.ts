import fs from "node:fs";
import path from "node:path";
import { Folder, ROOT } from "../support/project.js";

/*
 * The word after a code block's language is its mark, which says how it is tested:
 *
 * - `example`: declarations, then calls such as `add(1, 2); // 3` or `add(1); // does not compile`.
 *   A page's examples share one project, and the import of each generic is left out.
 * - `file`: the file that the paragraph above names last. A comment after `console.log(...)` is
 *   what it prints. A `diff` block changes such a file, and a `console` block runs commands there.
 * - `generated`: a part of the module that those files give. `manifest` is part of a library's.
 * - `from=PATH`: a quotation of that file.
 *
 * Any other block is run by a test that asks `snippets` for its heading.
 */

export const checkout = new Folder(ROOT);

export const MANUAL = [
  "README.md",
  ...fs.readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`),
].filter((page) => page.endsWith(".md"));

/** The pages whose `file`, `diff`, `console` and `generated` blocks are followed in one folder. */
export const WALKTHROUGHS = [
  "README.md",
  "docs/tutorial.md",
  "docs/diagnostics.md",
  "docs/recipes.md",
];

export interface Block {
  page: string;
  at: string;
  heading: string;
  language: string;
  mark: string;
  file: string | undefined;
  body: string;
}

export function blocksOf(page: string): Block[] {
  const text = checkout.read(page);
  return [...text.matchAll(/^```(\w*) ?(.*)\n([^]*?)^```$/gm)].map((match) => {
    const [, language, mark, body] = match;
    const before = text.slice(0, match.index);
    const paragraph = before.trimEnd().split("\n\n").at(-1)!;
    return {
      page,
      at: `${page}:${before.split("\n").length}`,
      heading: before.match(/(?<=^#+ ).+/gm)!.at(-1)!,
      language,
      mark,
      file: paragraph.match(/(?<=`)[\w/.]+\.(?:ts|json)(?=`)/g)?.at(-1),
      body,
    };
  });
}

export const BLOCKS = MANUAL.flatMap(blocksOf);

/** The code blocks under a heading of the manual. */
export function snippets(heading: string) {
  const found = BLOCKS.filter((block) => block.heading === heading).map(({ body }) => body);
  if (found.length === 0) throw new Error(`The manual has no code under "${heading}".`);
  return found;
}
