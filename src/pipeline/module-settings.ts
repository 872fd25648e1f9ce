import path from "node:path";
import type { Analysis } from "../analyzer/analyze.js";
import { entryTargets } from "../analyzer/packages/entry-points.js";
import type { Origins } from "../analyzer/packages/origins.js";
import type { ModuleSettings } from "../emit/module/module.js";
import { stemOf } from "../project/project.js";

/** What the emitter needs to know of a project. */
export function moduleSettings(
  { own, carriesMethods }: Origins,
  { guards }: Analysis,
): ModuleSettings {
  const { packageJson, globBase, module, markClasses } = own.sources.project;
  return {
    identity: {
      packageName: own.packageName,
      path: path.posix.relative(globBase, stemOf(module)),
      isApplication: packageJson?.name !== undefined && entryTargets(packageJson).length === 0,
    },
    file: module,
    marksClasses: markClasses,
    carried: carriesMethods ? { guards } : undefined,
  };
}
