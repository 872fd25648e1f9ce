import { factsOf } from "../../analyzer/program/survey.js";
import type { Build } from "../build.js";

/** The project's files that a build scanned but did not parse, such as most that only call generics. */
export function unparsedFilesOf({ origins: { own, resolver } }: Build): ReadonlySet<string> {
  return new Set(own.sources.survey.files.filter((file) => !resolver.filesRead.has(file)));
}

/** Whether a build comes out the same after this edit to a file that it did not parse. */
export function isHarmless(file: string, before: string, after: string): boolean {
  return JSON.stringify(factsOf(file, before)) === JSON.stringify(factsOf(file, after));
}
