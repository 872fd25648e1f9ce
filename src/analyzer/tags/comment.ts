/** The tags that make a declaration part of a generic. The others only qualify one of these. */
export const LEADING_TAGS = ["method", "generic", "guard", "conversion"] as const;
export const OUR_TAGS = [
  ...LEADING_TAGS,
  "priority",
  "open",
  "next",
  "outputs",
  "diagonal",
  "symmetric",
  "allow",
] as const;

export type TagName = (typeof OUR_TAGS)[number];

/** True of every text with one of our leading tags, or with a likely typo of `@method`. */
export const MAY_HOLD_TAGS: RegExp = /@(?:m[ethod]{4,6}|generic|guard|conversion)s?\b/i;

export interface WrittenTag {
  readonly name: string;
  /** What follows the name on its line, up to the next tag. */
  readonly text: string;
  /** From the start of the comment. */
  readonly offset: number;
}

interface Comment {
  readonly tags: readonly WrittenTag[];
  /** The comment's lines with our tags taken out. */
  readonly documentation: readonly string[];
}

const LINE = /[^\r\n\u2028\u2029]*(?:\r\n|[\r\n\u2028\u2029]|$)/g;
const MARGIN = /^\s*(?:\/\*+|\/\/+|\*+)? ?/;
const CODE_OR_TAG = /`[^`]*`|(?<=^|\s)@([A-Za-z]+)(?![\w/.-])/g;
const TAKES_WORD: readonly string[] = ["method", "generic", "priority", "outputs", "symmetric"];
const TAKES_LIST: readonly string[] = ["conversion", "allow"];
const WORD = /\{@link\s[^}]*\}|\S+/g;

export function isOurs(name: string): name is TagName {
  return (OUR_TAGS as readonly string[]).includes(name);
}

/** Splits a comment of any style. What stands in code spans and fences is never a tag. */
export function parseComment(comment: string): Comment {
  const tags: WrittenTag[] = [];
  const documentation: string[] = [];
  let isFenced = false;
  for (const { 0: line, index } of comment.replace(/(?<!\*)\*+\/$/, "").matchAll(LINE)) {
    const margin = MARGIN.exec(line)?.[0].length ?? 0;
    const content = line.slice(margin).trimEnd();
    const isFence = content.trimStart().startsWith("```");
    if (isFence) isFenced = !isFenced;
    const found =
      isFenced || isFence ? [] : [...content.matchAll(CODE_OR_TAG)].filter((match) => match[1]);

    const kept = [content.slice(0, found[0]?.index)];
    found.forEach((match, position) => {
      const whole = content.slice(match.index, found[position + 1]?.index);
      const [name, text] = [match[1] as string, whole.slice(match[0].length).trim()];
      tags.push({ name, text, offset: index + margin + match.index });
      kept.push(isOurs(name) ? descriptionIn(name, text) : whole);
    });
    const rest = kept.join("").trimEnd();
    if (rest !== "" || found.length === 0) documentation.push(rest);
  }
  const isText = (line: string): boolean => line.trim() !== "";
  const [first, last] = [documentation.findIndex(isText), documentation.findLastIndex(isText)];
  return { tags, documentation: first < 0 ? [] : documentation.slice(first, last + 1) };
}

/** A tag's own words: all before a free-standing dash. */
export function wordsOfTag({ text }: WrittenTag): string[] {
  const words = text.match(WORD) ?? [];
  const dash = words.findIndex((word) => /^[-–—]+$/.test(word));
  return dash < 0 ? words : words.slice(0, dash);
}

/** The same for a tag that takes a list, which commas may separate too. */
export function listIn(tag: WrittenTag): string[] {
  return wordsOfTag(tag).flatMap((word) => word.split(",").filter(Boolean));
}

function descriptionIn(name: TagName, text: string): string {
  const words = wordsOfTag({ name, text, offset: 0 });
  const taken = TAKES_LIST.includes(name)
    ? words
    : words.slice(0, TAKES_WORD.includes(name) ? 1 : 0);
  const rest = taken.reduce((left, word) => left.trimStart().slice(word.length), text);
  const description = rest.trimStart().replace(/^[-–—]+\s*/, "");
  return description && `${description} `;
}
