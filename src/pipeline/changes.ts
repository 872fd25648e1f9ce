import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { stale } from "../diagnostics/messages/output.js";
import { removeAbandoned, removeOutput, stateOf, writeOutput } from "../project/output-file.js";
import { foldedName, partsFolderOf, writtenParts } from "../project/parts.js";
import type { OutputFile } from "./generated.js";

/** How the disk differs from what was generated. */
interface Changes {
  readonly outdated: readonly (OutputFile & { readonly isMissing: boolean })[];
  /** Parts that an earlier run wrote, and this one does not. */
  readonly obsolete: readonly string[];
}

/** Looks at every file before any is written, so that one hand-written file stops them all. */
export function changesFor(out: string, files: readonly OutputFile[]): Changes {
  const wanted = new Set(files.map(({ file }) => file));
  return {
    outdated: files.flatMap((each) => {
      const state = stateOf(each.file, each.text);
      return state === "current" ? [] : [{ ...each, isMissing: state === "missing" }];
    }),
    // No files at all means errors, which leave the earlier output as it is.
    obsolete: files.length > 0 ? writtenParts(out).filter((file) => !wanted.has(file)) : [],
  };
}

/**
 * Writes a file after those that it imports, and removes one after those that imported it. A run
 * keeps no record of its progress, so the next one finishes the work of one that was killed.
 */
export function applyChanges(out: string, { outdated, obsolete }: Changes): void {
  // Where case does not count, removing `area.ts` after writing `Area.ts` would remove the new
  // file.
  const incoming = new Set(outdated.map(({ file }) => foldedName(file)));
  const isInTheWay = (file: string): boolean => incoming.has(foldedName(file));
  obsolete.filter(isInTheWay).forEach(removeOutput);
  for (const { file, text } of outdated.toReversed()) writeOutput(file, text);
  removeAbandoned(partsFolderOf(out));
  obsolete.filter((file) => !isInTheWay(file)).forEach(removeOutput);
}

/** One diagnostic however many files differ, since one command mends them all. */
export function staleFiles({ outdated, obsolete }: Changes): Diagnostic[] {
  const [first, ...others] = [
    ...outdated.map(
      ({ file, isMissing }) => ({ file, state: isMissing ? "missing" : "out of date" }) as const,
    ),
    ...obsolete.map((file) => ({ file, state: "no longer needed" }) as const),
  ];
  return first
    ? [
        stale(
          first.file,
          first.state,
          others.map(({ file }) => file),
        ),
      ]
    : [];
}
