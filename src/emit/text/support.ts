import fs from "node:fs";
import path from "node:path";
import { once } from "../../util/memo.js";

/** A name in support code that leads to another of its declarations, or to a global. */
interface Link {
  readonly name: string;
  readonly isGlobal: boolean;
}

/** One declaration of `src/runtime`, as `scripts/link-runtime.mjs` stores it during the build. */
export interface SupportDeclaration {
  readonly name: string;
  readonly kind: "function" | "variable" | "alias" | "interface";
  readonly comment: string;
  /** Its source, without `export`. */
  readonly parts: readonly (string | Link)[];
}

/** The path holds from `src` and from `dist`. */
const LINKED = path.join(__dirname, "../../../dist/emit/text/support.json");

export const SUPPORT_COMMENT = "// Support code: the rest of this file is copied from dispatchgen.";

const declarations = once(() => {
  const stored = JSON.parse(fs.readFileSync(LINKED, "utf8")) as {
    declarations: SupportDeclaration[];
  };
  // Values go first: compiled to JavaScript, a type would take the comment above it away.
  const ordered = stored.declarations.sort((a, b) => Number(hasValue(b)) - Number(hasValue(a)));
  return new Map(ordered.map((each) => [each.name, each]));
});

export function hasValue({ kind }: SupportDeclaration): boolean {
  return kind === "function" || kind === "variable";
}

/** Some declarations and all that they lead to. Only those that `isCopied` are followed further. */
export function supportFor(
  names: Iterable<string>,
  isCopied: (declaration: SupportDeclaration) => boolean = () => true,
): SupportDeclaration[] {
  const all = declarations();
  const needed = new Set(names);
  for (const name of needed) {
    const declaration = all.get(name);
    if (!declaration) throw new Error(`The runtime has no declaration named ${name}.`);
    for (const part of isCopied(declaration) ? declaration.parts : [])
      if (typeof part !== "string" && !part.isGlobal) needed.add(part.name);
  }
  return [...all.values()].filter(({ name }) => needed.has(name));
}

export function supportText(
  { comment, parts }: SupportDeclaration,
  nameOf: (link: Link) => string,
  isExported = false,
): string {
  const source = parts.map((part) => (typeof part === "string" ? part : nameOf(part))).join("");
  return `${comment && `${comment}\n`}${isExported ? "export " : ""}${source}`;
}
