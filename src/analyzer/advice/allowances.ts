import { ts } from "ts-morph";
import { CODE_NUMBERS } from "../../diagnostics/code-numbers.js";
import { type Diagnostic, type Edit, placesOf } from "../../diagnostics/diagnostic.js";
import {
  allowanceOfNothing,
  idleAllowance,
  isFairToAccept,
  unknownCode,
  withAllowance,
} from "../../diagnostics/messages/allowances.js";
import { isDeclarationFile, isInstalled } from "../../project/paths.js";
import { groupBy, uniqueBy } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import type { Declared } from "../declared.js";
import type { Loaded } from "../program/load.js";
import { listIn } from "../tags/comment.js";
import { isLeading, type PlacedTag, spanOfWord } from "../tags/tags.js";
import { writtenTagsOf } from "../tags/written-tags.js";
import { inserting, offsetOf } from "./edits.js";

/** Takes out the warnings that an `@allow` accepts, offers the tag on others, and checks the tags. */
export function applyAllowances(
  diagnostics: readonly Diagnostic[],
  declarations: readonly Declared[],
  { program }: Loaded,
): Diagnostic[] {
  const byFile = groupBy(
    declarations.flatMap((declared) => rangesOf(declared).map((range) => ({ declared, ...range }))),
    ({ file }) => file,
  );
  const namedBy = (diagnostic: Diagnostic): Declared[] =>
    placesOf(diagnostic).flatMap((place) => {
      const source = program.getSourceFile(place.file);
      const offset = source ? offsetOf(place, source) : -1;
      const ranges = byFile.get(place.file) ?? [];
      return ranges.flatMap(({ declared, pos, end }) =>
        pos <= offset && offset < end ? declared : [],
      );
    });

  /** For each tag and code, whether it met a warning, or only an error. */
  const met = new Map<string, Diagnostic["severity"]>();
  const keyOf = ({ span }: PlacedTag, code: string): string => `${span.file} ${span.start} ${code}`;
  const kept = diagnostics.flatMap((diagnostic) => {
    const { code, severity } = diagnostic;
    const named = namedBy(diagnostic);
    const tags = named
      .flatMap((declared) => tagsOn(declared))
      .filter((tag) => tag.name === "allow" && listIn(tag).includes(code));
    for (const key of tags.map((tag) => keyOf(tag, code)))
      if (met.get(key) !== "warning") met.set(key, severity);
    if (severity === "warning" && tags.length > 0) return [];
    const home = named.find(takesTags);
    const offers = home && isFairToAccept(diagnostic);
    return offers
      ? withAllowance(diagnostic, home.name, (tag) => addingTag(home, tag, program))
      : diagnostic;
  });

  const written = declarations
    .flatMap(({ isOwn, tags }) => (isOwn ? tags.written : []))
    .filter(({ name }) => name === "allow");
  const faults = uniqueBy(written, (tag) => keyOf(tag, "")).flatMap((tag) => {
    const words = listIn(tag);
    if (words.length === 0) return [allowanceOfNothing(tag.place)];
    const unknown = words.find((word) => !Object.hasOwn(CODE_NUMBERS, word));
    const idle = words.filter(
      (word) => Object.hasOwn(CODE_NUMBERS, word) && met.get(keyOf(tag, word)) !== "warning",
    );
    return [
      ...(unknown === undefined ? [] : [unknownCode(tag.place, unknown, spanOfWord(tag, unknown))]),
      ...idle.map((code) => idleAllowance(tag.place, code, met.has(keyOf(tag, code)))),
    ];
  });
  return [...kept, ...faults];
}

/** A manifest lists no `@allow`, but the comment is still on the declaration that it leads to. */
const tagsOn = memoize(writtenTagsOf);

function commented(node: ts.Node): ts.Node {
  return ts.isVariableDeclaration(node) ? node.parent.parent : node;
}

/** A diagnostic names a declaration if it has a place in its text or in the comment with its tags. */
function rangesOf({ symbol, tags, place }: Declared): (ts.TextRange & { file: string })[] {
  const nodes = (symbol.declarations ?? []).filter(
    (node) => node.getSourceFile().fileName === place.file,
  );
  return [
    ...nodes.map((node) => ({ file: place.file, pos: commented(node).pos, end: node.end })),
    ...tags.written.map(({ span }) => ({ file: span.file, pos: span.start, end: span.start + 1 })),
  ];
}

function takesTags(declared: Declared): boolean {
  const { file } = declared.place;
  const isEditable = declared.isOwn || !(isDeclarationFile(file) || isInstalled(file));
  return isEditable && tagsOn(declared).some(isLeading);
}

/**
 * Puts a tag last in the comment that has the others, on a line of its own if the comment's end has
 * one.
 */
function addingTag(declared: Declared, tag: string, program: ts.Program): Edit {
  const { span } = tagsOn(declared).find(isLeading) as PlacedTag;
  const source = program.getSourceFile(span.file) as ts.SourceFile;
  const before = source.text.slice(0, source.text.indexOf("*/", span.start)).replace(/\*+$/, "");
  const line = before.slice(before.lastIndexOf("\n") + 1);
  if (line.trim() === "") return inserting(source, before.length, `* ${tag}\n${line}`);
  return inserting(source, before.trimEnd().length, ` ${tag}`);
}
