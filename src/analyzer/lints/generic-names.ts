import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import {
  descriptionAsName,
  genericNamedThen,
  likelyTypo,
  lookAlikes,
} from "../../diagnostics/messages/lints.js";
import { resemblance } from "../../diagnostics/typos.js";
import { uncapitalized } from "../../util/identifiers.js";
import { groupBy, uniqueBy } from "../../util/lists.js";
import type { Declared } from "../declared.js";
import { wordsOfTag } from "../tags/comment.js";
import { type PlacedTag, spanOfWord } from "../tags/tags.js";

/** A function or type that belongs to a generic. Only the project's own come with their tag. */
interface GenericPart {
  readonly generic: string;
  readonly declared: Declared;
  readonly tag: PlacedTag | undefined;
}

type Tagged = GenericPart & { readonly tag: PlacedTag };

type Generics = ReadonlyMap<string, readonly GenericPart[]>;

/**
 * Warnings for generics that were probably given their name by accident. A name that the project
 * imports somewhere is taken to be meant.
 */
export function lintGenericNames(
  declarations: readonly Declared[],
  isImported: (name: string) => boolean,
): Diagnostic[] {
  const generics: Generics = new Map(
    [...groupBy(declarations.flatMap(membershipsOf), ({ generic }) => generic)].map(
      // The signatures of an overloaded function may share one tag, and so one warning.
      ([name, members]) => [name, uniqueBy(members, ({ tag, declared }) => tag ?? declared)],
    ),
  );
  const blamed = new Set<string>();
  // Of two lone methods that look alike only the later one gets a warning.
  return [...generics].reverse().flatMap(([name, members]) => {
    const own = members.filter((member): member is Tagged => member.tag !== undefined);
    const [first] = own;
    if (!first) return [];
    if (name === "then") return [genericNamedThen(first.tag.place)];

    const intended = isLone(members) ? intendedName(name, generics, blamed) : undefined;
    const isProse = own.length === members.length && own.every(readsAsDescription);
    if ((intended === undefined && !isProse) || isImported(name)) return [];
    blamed.add(name);
    if (intended === undefined) return own.map((member) => proseWarning(member, generics));
    const others = generics.get(intended) as [GenericPart, ...GenericPart[]];
    const warn = isLone(others) && !isImported(intended) ? lookAlikes : likelyTypo;
    const span = spanOfWord(first.tag, wordsOfTag(first.tag)[0] ?? "");
    // A tag with no name of its own takes the function's.
    const edit = { ...span, text: span.length > 0 ? intended : ` ${intended}` };
    return [warn(first.tag.place, name, intended, others[0].declared.place, edit)];
  });
}

function membershipsOf(declared: Declared): GenericPart[] {
  const { methodOf, contractOf, written } = declared.tags;
  const member = (generic: string, kind: string): GenericPart => {
    const tags = declared.isOwn ? written.filter(({ name }) => name === kind) : [];
    const tag =
      tags.find((each) => wordsOfTag(each)[0] === generic) ??
      tags.find((each) => wordsOfTag(each).length === 0);
    return { generic, declared, tag };
  };
  return [
    ...methodOf.map((generic) => member(generic, "method")),
    ...contractOf.map((generic) => member(generic, "generic")),
  ];
}

/** Whether all that a generic has is one `@method` tag of the project's. */
function isLone(members: readonly GenericPart[]): boolean {
  return members.length === 1 && members[0]?.tag?.name === "method";
}

/** Two lone methods are both as likely to be meant, so they must look more alike to be doubted. */
function intendedName(
  name: string,
  generics: Generics,
  blamed: ReadonlySet<string>,
): string | undefined {
  const alike = [...generics].filter(([other, members]) => {
    const similarity = resemblance(name, other);
    return isLone(members)
      ? similarity === "strong" && !blamed.has(other)
      : similarity !== undefined;
  });
  return alike.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/** Whether the name is the first word of a sentence: `Computes the area`, `returns its size`. */
function readsAsDescription({ tag, declared }: Tagged): boolean {
  const [first = "", second] = wordsOfTag(tag);
  if (second === undefined || first === declared.name) return false;
  const isCapitalized = (word: string): boolean => /^\p{Lu}\p{Ll}*$/u.test(word);
  // In `@method Add Adds two vectors`, the sentence starts after the name.
  if (isCapitalized(first)) return first.endsWith("s") || !isCapitalized(second);
  const isVerb = /^\p{Ll}{3,}(?<!s)s$/u.test(first) && /^(the|its|whether)$/.test(second);
  // On `rectContains`, `@method contains the point` does name the generic.
  return isVerb && !declared.name.toLowerCase().includes(first);
}

function proseWarning({ generic, tag, declared }: Tagged, generics: Generics): Diagnostic {
  const mentioned = tag.text
    .split(/[^\p{ID_Continue}$]+/u)
    .find((word) => word !== generic && word.length > 2 && generics.has(word));
  const byDefault = declared.name === "default" ? "name" : uncapitalized(declared.name);
  return descriptionAsName(
    tag.place,
    tag.name,
    generic,
    mentioned ?? byDefault,
    spanOfWord(tag, generic),
  );
}
