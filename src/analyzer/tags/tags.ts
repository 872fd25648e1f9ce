import type { ts } from "ts-morph";
import type { Report, Span } from "../../diagnostics/diagnostic.js";
import { LIMITS } from "../../diagnostics/limits.js";
import { pastLimit } from "../../diagnostics/messages/sources.js";
import {
  badName,
  badOutputs,
  badPriority,
  ignoredWithoutMethod,
  misplacedTag,
  nameless,
  repeatedTag,
} from "../../diagnostics/messages/tags.js";
import { editDistance } from "../../diagnostics/spelling.js";
import type { OutputRange } from "../../dispatch/model/generic.js";
import type { Place } from "../../dispatch/source/place.js";
import { isBindingName, uncapitalized } from "../../util/identifiers.js";
import {
  isOurs,
  LEADING_TAGS,
  listIn,
  OUR_TAGS,
  type TagName,
  wordsOfTag,
  type WrittenTag,
} from "./comment.js";

export interface PlacedTag extends WrittenTag {
  readonly place: Place;
  /** The `@` and the name. */
  readonly span: Span;
}

/** Where one of a tag's words stands. For a word that it lacks, the empty span after its name. */
export function spanOfWord({ place, span }: PlacedTag, word: string): Span {
  const after = place.lineText.slice(place.column - 1 + span.length);
  const found = [...after.matchAll(/[^\s,*]+/g)].find(([each]) => each === word);
  const start = span.start + span.length + (found?.index ?? 0);
  return { file: span.file, start, length: found ? word.length : 0 };
}

/** What the tags on one declaration say. */
export interface Tags {
  /** The generics that it is a method of. */
  readonly methodOf: readonly string[];
  /** The generics that it is the contract of. */
  readonly contractOf: readonly string[];
  /** For a conversion, the generics that it names; none means all of its package's. */
  readonly conversionFor: readonly string[] | undefined;
  readonly isGuard: boolean;
  readonly isOpen: boolean;
  readonly takesNext: boolean;
  /** Whether each type parameter with a union constraint stands for one member at a time. */
  readonly isDiagonal: boolean;
  readonly priority: number;
  readonly outputs: OutputRange | undefined;
  /** The tags as they stand in the source; none where a library's manifest supplied the rest. */
  readonly written: readonly PlacedTag[];
}

export const NO_TAGS: Tags = {
  methodOf: [],
  contractOf: [],
  conversionFor: undefined,
  isGuard: false,
  isOpen: false,
  takesNext: false,
  isDiagonal: false,
  priority: 0,
  outputs: undefined,
  written: [],
};

/** Tags that only qualify another, each with the tags of which it needs one beside it. */
const COMPANIONS: Readonly<Partial<Record<TagName, readonly TagName[]>>> = {
  priority: ["method", "conversion"],
  outputs: ["method"],
  next: ["method"],
  open: ["generic"],
};

export function isLeading({ name }: Pick<WrittenTag, "name">): boolean {
  return (LEADING_TAGS as readonly string[]).includes(name);
}

/** The dispatchgen tag that a written one is a misspelling of. */
export function intendedTag(name: string): TagName | undefined {
  if (isOurs(name) || name.length > 16) return undefined;
  const lower = name.toLowerCase();
  return OUR_TAGS.find((ours) => editDistance(lower, ours) <= (ours.length > 4 ? 1 : 0));
}

/** Reads the tags of a declaration named `ownName`. Any fault in them gives `undefined`. */
export function interpretTags(
  written: readonly PlacedTag[],
  ownName: string | undefined,
  report: Report,
): Tags | undefined {
  let isSound = true;
  const fail: Report = (diagnostic) => {
    isSound = false;
    report(diagnostic);
  };
  const all = (name: TagName): PlacedTag[] => written.filter((tag) => tag.name === name);
  const single = (name: TagName): PlacedTag | undefined => {
    const [first, ...others] = all(name);
    const conflicting = others.find(({ text }) => text !== first?.text);
    if (conflicting) fail(repeatedTag(conflicting.place, name));
    return first;
  };
  const checked = (tag: PlacedTag, name: string | undefined): string[] => {
    if (name !== undefined && isBindingName(name)) return [name];
    fail(name === undefined ? nameless(tag.place) : badName(tag.place, tag.name, name));
    return [];
  };
  const names = (tag: TagName, byDefault: string | undefined): string[] => [
    ...new Set(all(tag).flatMap((each) => checked(each, wordsOfTag(each)[0] ?? byDefault))),
  ];

  for (const tag of written) {
    const companions = isOurs(tag.name) ? COMPANIONS[tag.name] : undefined;
    if (companions?.every((name) => all(name).length === 0)) {
      fail(misplacedTag(tag.place, tag.name, `a @${companions.join(" or a @")}`));
    }
  }
  const isMethod = all("method").length > 0;
  for (const { name, place } of isMethod ? [] : [...all("diagonal"), ...all("symmetric")])
    report(ignoredWithoutMethod(place, name));
  const [priority, outputs, conversions] = [
    single("priority"),
    single("outputs"),
    all("conversion"),
  ];
  const tags: Tags = {
    methodOf: names("method", ownName),
    contractOf: names("generic", ownName && uncapitalized(ownName)),
    conversionFor:
      conversions.length === 0
        ? undefined
        : conversions.flatMap((tag) => listIn(tag).flatMap((name) => checked(tag, name))),
    isGuard: all("guard").length > 0,
    isOpen: all("open").length > 0,
    takesNext: all("next").length > 0,
    isDiagonal: all("diagonal").length > 0 && isMethod,
    priority: priority ? readPriority(priority, fail) : 0,
    outputs: outputs && readOutputs(outputs, fail),
    written: written.filter(({ name }) => isOurs(name)),
  };
  return isSound ? tags : undefined;
}

function readPriority(tag: PlacedTag, fail: Report): number {
  const [word = ""] = wordsOfTag(tag);
  if (/^[+-]?\d+$/.test(word) && Number.isSafeInteger(Number(word))) return Number(word) || 0;
  fail(badPriority(tag.place, tag.text));
  return 0;
}

function readOutputs(tag: PlacedTag, fail: Report): OutputRange {
  const [word = "", next = ""] = wordsOfTag(tag);
  const [, first, dots, last] = /^(\d+)(?:(\.\.)(\d*))?$/.exec(word) ?? [];
  const min = Number(first);
  const max = dots === undefined ? min : last ? Number(last) : Infinity;
  // `1 .. 3` or `1, 2` must not pass for `1` and a description.
  if (!(min <= max) || /^[.\d]/.test(next)) fail(badOutputs(tag.place, tag.text));
  else if ((last ? max : min) > LIMITS.outputs) fail(pastLimit(tag.place, "outputs"));
  return { min, max };
}

/** Tags, with the declaration that they stand on. */
export interface Tagging {
  readonly symbol: ts.Symbol;
  readonly node: ts.Node;
  readonly tags: Tags;
}
