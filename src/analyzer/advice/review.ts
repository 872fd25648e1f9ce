import { type Diagnostic, placesOf } from "../../diagnostics/diagnostic.js";
import { asInstalled } from "../../diagnostics/messages/installed.js";
import { installedPackageOf } from "../../project/paths.js";
import type { Declared } from "../declared.js";
import type { Loaded } from "../program/load.js";
import { editorOf } from "./advisor.js";
import { applyAllowances } from "./allowances.js";
import { withMissingImport } from "./missing-imports.js";

/** The last pass over a run's diagnostics, for what depends on where they lie. */
export function review(
  diagnostics: readonly Diagnostic[],
  declarations: readonly Declared[],
  loaded: Loaded,
): Diagnostic[] {
  const { isEditable } = editorOf(loaded);
  return applyAllowances(diagnostics, declarations, loaded).map((diagnostic) => {
    const places = placesOf(diagnostic);
    if (places.length === 0 || places.some(isEditable))
      return withMissingImport(diagnostic, loaded);
    const packages = places.flatMap(({ file }) => installedPackageOf(file)?.name ?? []);
    return asInstalled(diagnostic, [...new Set(packages)]);
  });
}
