import type ts from "typescript";
import { Halt } from "../../../diagnostics/diagnostic.js";
import { Disk } from "../../../project/disk.js";
import { partOf, SUPPORT_STEM } from "../../../project/parts.js";
import { declarationsOf, locateProject } from "../../../project/project.js";
import type { Editor } from "../editor.js";

/**
 * Under `split`, hides the main module and the support code from auto-import, which leaves each
 * generic's own module. The editor would prefer the main one for its shorter path.
 */
export function withImportsOfParts<T extends ts.UserPreferences | undefined>(
  { host, openTexts }: Editor,
  preferences: T,
): T {
  const disk = new Disk(openTexts());
  try {
    const { split, out } = locateProject(host.cwd, host.options(disk), disk);
    if (!split) return preferences;
    const hidden = [out, partOf(out, SUPPORT_STEM)]
      .flatMap((file) => [file, declarationsOf(file)])
      .map((file) => host.toHostPath(file));
    const own = preferences?.autoImportFileExcludePatterns ?? [];
    return { ...preferences, autoImportFileExcludePatterns: [...own, ...hidden] };
  } catch (fault) {
    // The diagnostics report it.
    if (fault instanceof Halt) return preferences;
    throw fault;
  }
}
