import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import { missingAdapter } from "../../diagnostics/messages/symmetry.js";
import type { Symmetry } from "../declared.js";
import { memberOf } from "../names/member-paths.js";
import { argumentsOf } from "./comment.js";
import type { Tagging } from "./tags.js";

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
  const [word] = argumentsOf(tag);
  if (word === undefined) return { place, adapter: undefined };

  // To the compiler, a link is a use of the import.
  const name = /^\{@link\s+([^\s|}]+)/.exec(word)?.[1] ?? word;
  const [first = "", ...members] = name.split(".");
  const root =
    checker.resolveName(first, node.parent, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false) ??
    (node.getSourceFile().isDeclarationFile ? exported(first) : undefined);
  const adapter = root && memberOf(root, members, checker);
  if (adapter && checker.getTypeOfSymbol(adapter).getCallSignatures().length > 0)
    return { place, adapter };
  report(missingAdapter(place, name));
  return undefined;
}
