import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { tagOnInstanceMethod } from "../../diagnostics/messages/lints.js";
import { hasModifier } from "../names/symbols.js";
import { wordsOfTag } from "../tags/comment.js";
import { forEachMention, readLeading } from "../tags/leading.js";

/** On an instance method, `@method` is only documentation, which surprises if it names a generic. */
export function tagsOnInstanceMethods(
  source: ts.SourceFile,
  generics: ReadonlySet<string>,
): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  if (source.isDeclarationFile) return warnings;
  forEachMention(source, (node, isInLeadingComment) => {
    if (!isInLeadingComment || !isInstanceMethod(node)) return;
    const member = node.name.getText();
    for (const tag of readLeading(node).tags) {
      const [generic = member] = wordsOfTag(tag);
      if (tag.name === "method" && generics.has(generic))
        warnings.push(tagOnInstanceMethod(tag.place, generic, member));
    }
  });
  return warnings;
}

function isInstanceMethod(node: ts.Node): node is ts.MethodDeclaration | ts.PropertyDeclaration {
  const isFunction =
    ts.isMethodDeclaration(node) ||
    (ts.isPropertyDeclaration(node) && [node.initializer, node.type].some(ts.isFunctionLike));
  return isFunction && ts.isClassLike(node.parent) && !hasModifier(node, ts.ModifierFlags.Static);
}
