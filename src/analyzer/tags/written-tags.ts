import { ts } from "ts-morph";
import type { Declared } from "../declared.js";
import { readLeading } from "./leading.js";
import type { PlacedTag } from "./tags.js";

/** The tags in a declaration's source, even where its `tags` were read from a manifest instead. */
export function writtenTagsOf({ tags, symbol }: Declared): readonly PlacedTag[] {
  if (tags.written.length > 0) return tags.written;
  return (symbol.declarations ?? []).flatMap((declaration) => {
    const holder = ts.findAncestor(
      declaration,
      (node) =>
        ts.isStatement(node) || ts.isClassElement(node) || readLeading(node).tags.length > 0,
    );
    return holder ? readLeading(holder).tags : [];
  });
}
