import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import { missingAdapter } from "../../diagnostics/messages/methods/symmetry.js";
import { misspellingOf } from "../../diagnostics/spelling.js";
import type { Symmetry } from "../declared.js";
import { memberOf } from "../names/member-paths.js";
import { resolveAlias } from "../names/symbols.js";
import { wordsOfTag } from "./comment.js";
import { spanOfWord, type Tagging } from "./tags.js";

const MEANING = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;

/**
 * Reads a declaration's `@symmetric` tag. A `.d.ts` file drops an import that only a comment uses,
 * so there the adapter may also be one of the package's `exported` names.
 */
export function symmetryOf(
  { node, tags }: Tagging,
  exported: (name: string) => ts.Symbol | undefined,
  checker: ts.TypeChecker,
  report: Report,
): Symmetry | undefined {
  const tag = tags.written.find(({ name }) => name === "symmetric");
  if (!tag || tags.methodOf.length === 0) return undefined;
  const { place } = tag;
  const [word] = wordsOfTag(tag);
  if (word === undefined) return { place, adapter: undefined };

  // To the compiler, a link is a use of the import.
  const name = /^\{@link\s+([^\s|}]+)/.exec(word)?.[1] ?? word;
  const [first = "", ...members] = name.split(".");
  const root =
    checker.resolveName(first, node.parent, MEANING, false) ??
    (node.getSourceFile().isDeclarationFile ? exported(first) : undefined);
  const adapter = root && memberOf(root, members, checker);
  const isFunction = (symbol: ts.Symbol): boolean =>
    checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;
  if (adapter && isFunction(adapter)) return { place, adapter };
  const inScope = checker
    .getSymbolsInScope(node.parent, MEANING)
    .filter((each) => each.declarations?.[0]?.getSourceFile() === node.getSourceFile())
    .filter((each) => misspellingOf(word, [each.name]) && isFunction(resolveAlias(each, checker)));
  const text = misspellingOf(
    word,
    inScope.map((each) => each.name),
  );
  report(missingAdapter(place, name, text ? { ...spanOfWord(tag, word), text } : undefined));
  return undefined;
}
