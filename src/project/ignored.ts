import path from "node:path";
import ignore from "ignore";
import type { Disk } from "./disk.js";
import { ancestors, childOf, isInside } from "./paths.js";
import { foldersInRepository } from "./repository.js";

/** Tells the files of the project in `home` that a `.gitignore` leaves out. */
export function gitIgnored(home: string, disk: Disk): (file: string) => boolean {
  const outer = foldersInRepository(home, disk);

  const rules = new Map<string, ReturnType<typeof ignore> | undefined>();
  const rulesIn = (directory: string): ReturnType<typeof ignore> | undefined => {
    if (!rules.has(directory)) {
      const text = disk.readText(childOf(directory, ".gitignore"));
      const its = text
        ? ignore({ ignorecase: false, allowRelativePaths: true }).add(text)
        : undefined;
      // Rules that leave out the whole project say nothing about its parts.
      const hidesHome =
        isInside(home, directory) && its?.ignores(`${path.posix.relative(directory, home)}/`);
      rules.set(directory, hidesHome ? undefined : its);
    }
    return rules.get(directory);
  };

  return (file) => {
    const folders = ancestors(path.dirname(file)).filter(
      (each) => isInside(each, home) || outer.includes(each),
    );
    // The nearest file that has a word on it decides.
    for (const folder of folders) {
      const verdict = rulesIn(folder)?.test(file.slice(childOf(folder, "").length));
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  };
}
