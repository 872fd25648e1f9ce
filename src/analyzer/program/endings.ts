import path from "node:path";
import type { Disk } from "../../project/disk.js";
import { gitIgnored } from "../../project/ignored.js";
import { isInside } from "../../project/paths.js";
import { type Project, stemOf } from "../../project/project.js";
import type { Config } from "./tsconfig.js";

/** How a relative import ends: in a TypeScript extension, a JavaScript one, or none. */
export type Ending = "ts" | "js" | "none";

const OUTPUT_FOLDER = /^(dist|build|out|coverage)\/|(^|\/)\.[^/.][^/]*\//;

export function endingOf(specifier: string): Ending {
  if (stemOf(specifier) === specifier) return "none";
  return /\.([cm]?ts|tsx)$/.test(specifier) ? "ts" : "js";
}

/**
 * Tells the files that people wrote from those that a tool did. The latter come and go with
 * builds and follow the tool's conventions, so they have no say in how imports end.
 */
export function writtenByHand(
  project: Project,
  { options, directory }: Config,
  disk: Disk,
): (file: string) => boolean {
  const isIgnored = gitIgnored(project.directory, disk);
  const outputs = [options.outDir, options.declarationDir].filter(
    (each): each is string => each !== undefined && !isInside(project.module, each),
  );
  return (file) =>
    !outputs.some((each) => isInside(file, each)) &&
    !OUTPUT_FOLDER.test(path.posix.relative(directory, file)) &&
    !isIgnored(file);
}
