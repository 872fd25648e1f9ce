import path from "node:path";
import type { Analysis } from "../../analyzer/analyze.js";
import { relativeSpecifiers } from "../../analyzer/names/specifiers.js";
import { entryTargets } from "../../analyzer/packages/entry-points.js";
import type { Origins } from "../../analyzer/packages/origins.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Plan } from "../../dispatch/plan.js";
import type { ModuleSettings, WrittenModule } from "../../emit/module/module.js";
import { writeSplit, type WrittenFile } from "../../emit/module/split.js";
import { partOf } from "../../project/parts.js";
import { stemOf } from "../../project/project.js";

/** What the emitter needs to know of a project. */
export function moduleSettings(
  { own, carriesMethods }: Origins,
  { guards, generics }: Analysis,
): ModuleSettings {
  const { packageJson, globBase, module, markClasses } = own.sources.project;
  const held = generics
    .flatMap(({ methods }) => methods)
    .flatMap(({ heldGeneric }) => (heldGeneric?.kind === "imported" ? heldGeneric.exported : []));
  return {
    held: new Set(held),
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

/** The files to write, the main one first: the whole module as it is, or split by generic. */
export function layOut(
  whole: WrittenModule,
  plans: readonly Plan[],
  origins: Origins,
  analysis: Analysis,
): WrittenFile[] {
  const { split, out } = origins.own.sources.project;
  if (!split) return [{ ...whole, stem: undefined }];
  const specifierOf = relativeSpecifiers(origins);
  return writeSplit(plans, moduleSettings(origins, analysis), (stem) =>
    specifierOf(partOf(out, stem)),
  );
}

/** Warns of the classes that an import cycle through the generated files would break. */
export function checkLoading(
  [main, ...parts]: readonly WrittenFile[],
  module: string,
  analysis: Analysis,
): Diagnostic[] {
  const imports = parts.map(
    ({ stem = "", loadedFiles }) => [partOf(module, stem), loadedFiles] as const,
  );
  return analysis.checkLoading(main?.loadedFiles ?? [], new Map(imports));
}
