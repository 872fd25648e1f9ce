import type { Declared } from "../../analyzer/declared.js";
import { listIn, parseComment, wordsOfTag, type WrittenTag } from "../../analyzer/tags/comment.js";
import { writtenTagsOf } from "../../analyzer/tags/written-tags.js";
import type { Place } from "../../dispatch/source/place.js";
import { spanIn } from "../../dispatch/source/span.js";
import type { Disk } from "../../project/disk.js";
import { uncapitalized } from "../../util/identifiers.js";
import { uniqueBy } from "../../util/lists.js";
import type { Build } from "../build.js";

export { OUR_TAGS } from "../../analyzer/tags/comment.js";

/** Where a tag names a generic, or the adapter of a `@symmetric` method. */
export interface NameInTag {
  readonly name: string;
  readonly names: "generic" | "adapter";
  /** The names before it, where an adapter is written as `Contact.flip`. */
  readonly qualifiers: readonly string[];
  readonly file: string;
  /** The name's span; the tag's own where the name is implied. */
  readonly start: number;
  readonly length: number;
  /** Whether the tag leaves it to the declaration's own name. */
  readonly isImplied: boolean;
  readonly declaration: Place;
}

/** The names in the tags of every project whose sources a build has read. */
export function namesInTags({ analysis, origins }: Build, disk: Disk): NameInTag[] {
  const sources = new Set(
    [origins.own, ...origins.others].flatMap((origin) => (origin.sources ? origin.tagged : [])),
  );
  const found = analysis.declarations.flatMap((declared) =>
    writtenTagsOf(declared)
      .filter(({ place }) => sources.has(place.file))
      .flatMap((tag) => namesIn(tag, declared, disk.readText(tag.place.file) ?? "")),
  );
  return uniqueBy(found, ({ file, start, name }) => `${file}:${start}:${name}`);
}

function namesIn(
  tag: WrittenTag & { readonly place: Place },
  { name: ownName, place: declaration }: Declared,
  text: string,
): NameInTag[] {
  if (!["method", "generic", "conversion", "symmetric"].includes(tag.name)) return [];
  const names = tag.name === "symmetric" ? "adapter" : "generic";
  const common = { names, qualifiers: [], file: tag.place.file, declaration } as const;
  const span = spanIn(text, tag.place);
  const words = wordsOfTag(tag);
  if (words.length === 0 && (tag.name === "method" || tag.name === "generic")) {
    const name = tag.name === "method" ? ownName : uncapitalized(ownName);
    return [{ ...common, ...span, name, isImplied: true }];
  }
  const [first] = words;
  // The editor follows a `{@link name}` by itself.
  if (first === undefined || first.startsWith("{")) return [];
  let end = span.start + span.length;
  return (tag.name === "conversion" ? listIn(tag) : first.split(".")).map((name, index, all) => {
    const start = text.indexOf(name, end);
    end = start + name.length;
    const qualifiers = names === "adapter" ? all.slice(0, index) : [];
    return { ...common, name, qualifiers, start, length: name.length, isImplied: false };
  });
}

/** The declarations that make up a generic, whichever package they are in. */
export function declarationsOfGeneric({ analysis }: Build, generic: string): Declared[] {
  return analysis.declarations.filter(({ tags }) =>
    [...tags.methodOf, ...tags.contractOf, ...(tags.conversionFor ?? [])].includes(generic),
  );
}

/** The word that is being typed in a comment, just before the cursor. */
export interface Typing {
  /** The tag that it follows; undefined if it is a tag's own name. */
  readonly tag: string | undefined;
  /** How many words stand between that tag and it. */
  readonly position: number;
  readonly typed: string;
}

export function typingAtEndOf(comment: string): Typing | undefined {
  // A letter stands in for the rest of the word, which may not have begun yet.
  const tag = parseComment(`${comment}x`).tags.at(-1);
  const rest = tag ? comment.slice(tag.offset + 1) : "";
  if (!tag || /[\r\n]/.test(rest)) return undefined;
  if (tag.text === "") return { tag: undefined, position: 0, typed: rest };
  const words = wordsOfTag(tag);
  if (words.length < tag.text.split(/\s+/).length) return undefined;
  return { tag: tag.name, position: words.length - 1, typed: rest.replace(/^.*[\s,]/, "") };
}
