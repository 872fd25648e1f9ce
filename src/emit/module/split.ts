import path from "node:path";
import type { Plan } from "../../dispatch/plan.js";
import type { ImportedReference } from "../../dispatch/source/reference.js";
import { partOf, partStems, SUPPORT_STEM } from "../../project/parts.js";
import { ProofNames } from "../conditions/proof-names.js";
import { reExportStatements } from "../text/imports.js";
import { supportFor, supportText } from "../text/support.js";
import { mirrorShimsOf } from "./mirror-shims.js";
import { manifestOf, type ModuleSettings, writeModule } from "./module.js";

export interface WrittenFile {
  /** The file's name in the parts' folder, without the extension; none for the main file. */
  readonly stem: string | undefined;
  readonly sections: readonly string[];
  readonly loadedFiles: readonly string[];
}

/**
 * The main file, a part for each generic, and last the support code that the parts share.
 * `specifierOf` gives the main file's way to the part with a stem.
 */
export function writeSplit(
  plans: readonly Plan[],
  settings: ModuleSettings,
  specifierOf: (stem: string) => string,
): WrittenFile[] {
  const stems = partStems(plans.map(({ generic }) => generic.name));
  const stemOf = ({ generic }: Plan): string => stems.get(generic.name) as string;
  const sibling = (stem: string): string => `./${path.posix.basename(specifierOf(stem))}`;
  const relocate = (reference: ImportedReference): ImportedReference => {
    const { file, exported, specifier } = reference;
    // The main file would load every other generic too.
    const stem = file === settings.file ? stems.get(exported) : undefined;
    if (stem !== undefined)
      return { ...reference, specifier: sibling(stem), file: partOf(file, stem) };
    return specifier.startsWith(".")
      ? { ...reference, specifier: path.posix.join("..", specifier) }
      : reference;
  };
  const part = { relocate, support: sibling(SUPPORT_STEM) };
  const proofNames = new ProofNames();
  const parts = plans.map((plan) => ({
    stem: stemOf(plan),
    ...writeModule([plan], { ...settings, part, proofNames }),
  }));

  const reExports = plans.flatMap((plan) => {
    const shims = settings.carried ? mirrorShimsOf(plan, settings.identity.packageName) : [];
    return reExportStatements(
      specifierOf(stemOf(plan)),
      [plan.generic, ...shims].map(({ name }) => ({ exported: name, name, isValue: true })),
    );
  });
  const main = {
    stem: undefined,
    sections: [reExports.join("\n") || "export {};", ...manifestOf(plans, settings)],
    loadedFiles: parts.map(({ stem }) => partOf(settings.file, stem)),
  };
  const shared = new Set(parts.flatMap(({ importedSupport }) => importedSupport));
  return [main, ...parts, ...(shared.size > 0 ? [supportFile(shared)] : [])];
}

function supportFile(exported: ReadonlySet<string>): WrittenFile {
  const declarations = supportFor(exported).map((each) =>
    supportText(each, ({ name }) => name, exported.has(each.name)),
  );
  const comment = "// Support code for the modules in this folder, copied from dispatchgen.";
  return {
    stem: SUPPORT_STEM,
    sections: [[comment, ...declarations].join("\n\n")],
    loadedFiles: [],
  };
}
