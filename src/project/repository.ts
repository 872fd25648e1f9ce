import type { Disk } from "./disk.js";
import { ancestors, childOf } from "./paths.js";

/**
 * A folder and those above it, up to the root of its repository if it is in one. Settings from
 * further up are one person's, and must not change what is generated.
 */
export function foldersInRepository(directory: string, disk: Disk): string[] {
  const above = ancestors(directory);
  // In a submodule or a second working tree, `.git` is a file.
  const top = above.findIndex((each) =>
    [".git", ".hg"]
      .map((name) => childOf(each, name))
      .some((mark) => disk.isDirectory(mark) || disk.isFile(mark)),
  );
  return top < 0 ? above : above.slice(0, top + 1);
}
