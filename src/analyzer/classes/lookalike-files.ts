import { groupBy } from "../../util/lists.js";

/** A class that other classes could pass for, with the names of the members that it requires. */
export interface Original {
  readonly name: string;
  readonly members: readonly string[];
}

interface ScannedFile {
  readonly file: string;
  readonly words: ReadonlySet<string>;
  readonly classes: readonly string[];
  readonly bases: readonly string[];
}

const NAME = String.raw`[\p{ID_Continue}$]+`;
const WORD = new RegExp(NAME, "gu");
const DECLARED = new RegExp(String.raw`(?<=\bclass\s+)${NAME}`, "gu");
/** All up to the body, so that the base of a mixin call counts too. */
const HERITAGE = /(?<=\bclass\b[^{};]*\bextends\b)[^{;]*/gu;

/**
 * Of a large project's files, those worth parsing for classes that the compiler would take for one
 * of the originals. Such a class, or one that it extends, must name the original's rarest member.
 */
export function filesWithLookalikes(
  files: readonly string[],
  originals: readonly Original[],
  readText: (file: string) => string | undefined,
): string[] {
  const scanned = (originals.length > 0 ? files : []).map((file): ScannedFile => {
    const text = readText(file) ?? "";
    return {
      file,
      words: new Set(text.match(WORD)),
      classes: text.match(DECLARED) ?? [],
      bases: text.match(HERITAGE)?.flatMap((clause) => clause.match(WORD) ?? []) ?? [],
    };
  });
  const naming = new Map<string, ScannedFile[]>();
  for (const member of new Set(originals.flatMap(({ members }) => members)))
    naming.set(
      member,
      scanned.filter(({ words }) => words.has(member)),
    );
  const heirs = groupBy(
    scanned.flatMap((heir) => heir.bases.map((base) => ({ base, heir }))),
    ({ base }) => base,
  );

  const found = originals.flatMap(({ name, members }) => {
    const [rarest] = members
      .map((each) => naming.get(each) ?? [])
      .sort((a, b) => a.length - b.length);
    const family = new Set(rarest);
    for (const { classes } of family) {
      // The original's own subclasses are instances of it, and no look-alikes.
      for (const base of classes.filter((each) => each !== name))
        for (const { heir } of heirs.get(base) ?? []) family.add(heir);
    }
    return [...family].filter(
      ({ words, bases }) => bases.length > 0 || members.every((member) => words.has(member)),
    );
  });
  return [...new Set(found.map(({ file }) => file))].sort();
}
