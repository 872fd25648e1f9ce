import path from "node:path";
import { stemOf } from "../../project/project.js";
import { groupBy } from "../../util/lists.js";

/** The leading folders that tell one build of a package from another. */
const BUILD_FOLDERS =
  /^((dist|lib|build|out|types|esm?|cjs|mjs|umd|commonjs|module|import|require|esnext|es\d+)([-_.]\w+)?\/)*/;

/** The folder of the build that a package's file belongs to. */
export function buildOf(file: string, directory: string): string {
  return `${directory}/${BUILD_FOLDERS.exec(path.posix.relative(directory, file))?.[0] ?? ""}`;
}

/** A package built in several formats has each file several times: this keeps those nearest `entry`. */
export function oneBuildOf(
  files: readonly string[],
  directory: string,
  entry: string | undefined,
): string[] {
  const nameOf = (file: string): string =>
    stemOf(path.posix.relative(directory, file)).replace(BUILD_FOLDERS, "");
  const folders = entry?.split("/") ?? [];
  const nearness = (file: string): number => {
    const shared = file.split("/").findIndex((segment, index) => segment !== folders[index]);
    const isBeside = entry?.startsWith(buildOf(file, directory)) === true;
    const isSameFormat = path.extname(file) === path.extname(entry ?? "");
    return shared < 0 ? Infinity : shared * 4 + Number(isBeside) * 2 + Number(isSameFormat);
  };
  return [...groupBy(files, nameOf).values()].map((builds) =>
    builds.reduce((best, file) => (nearness(file) > nearness(best) ? file : best)),
  );
}
