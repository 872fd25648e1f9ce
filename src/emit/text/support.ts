import fs from "node:fs";
import path from "node:path";
import { once } from "../../util/memo.js";

/** The package ships these sources; the path holds from `src/emit` and from `dist/emit`. */
const RUNTIME = path.join(__dirname, "../../../src/runtime");
const FILES = [
  "values",
  "errors",
  "counts",
  "table",
  "specificity",
  "search",
  "added-methods",
  "hub",
  "open",
];

/** An exported declaration with its doc comment, up to the next blank line at the margin. */
const DECLARATION =
  /^(?:\/\*\*(?:(?!\*\/)[^])*\*\/\n)?export (?:function|type|interface) (\w+)[^]*?(?=\n\n\S|\n$(?![^]))/gm;

const declarations = once(() => {
  const found = new Map<string, string>();
  for (const file of FILES) {
    const text = fs.readFileSync(path.join(RUNTIME, `${file}.ts`), "utf8").replaceAll("\r\n", "\n");
    for (const [source, name] of text.matchAll(DECLARATION)) {
      found.set(name as string, source.replace(/^export /m, ""));
    }
  }
  return found;
});

export function supportNames(): Iterable<string> {
  return declarations().keys();
}

/** The source of some declarations of `src/runtime`, and of those that they use. */
export function supportCode(names: Iterable<string>): string[] {
  const all = declarations();
  const needed = new Set(names);
  for (const name of needed) {
    const code = all.get(name)?.replace(/\/\*[^]*?\*\/|\/\/.*|"[^"\n]*"/g, "") ?? "";
    for (const [word] of code.matchAll(/(?<![\w.]|\w\.)\w+|(?<=\.\.\.)\w+/g))
      if (all.has(word)) needed.add(word);
  }
  return [...all].flatMap(([name, source]) => (needed.has(name) ? [source] : []));
}
