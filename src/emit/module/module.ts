import type { Generic, GuardFunction } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import type { HiddenReference } from "../../dispatch/source/reference.js";
import { Conditions } from "../conditions/conditions.js";
import type { ProofNames } from "../conditions/proof-names.js";
import { Names, type ReservedNames } from "../text/names.js";
import { Scope, type ScopeSettings } from "../text/scope.js";
import { type ModuleIdentity, writeGeneric } from "./generic.js";
import { ManifestWriter } from "./manifest.js";
import { mirrorShimsOf, writeMirrorShims } from "./mirror-shims.js";

export interface ModuleSettings {
  readonly identity: ModuleIdentity;
  /** Where the module will lie. */
  readonly file: string;
  readonly marksClasses: boolean;
  /** The generics that some constant holds, and so reads while the import cycle is loading. */
  readonly held: ReadonlySet<string>;
  /** Set for a library whose module carries its methods to dependents. */
  readonly carried: { readonly guards: readonly GuardFunction[] } | undefined;
}

export interface WrittenModule {
  /** Runs of whole statements, which can be formatted one by one. The header is not among them. */
  readonly sections: readonly string[];
  readonly loadedFiles: readonly string[];
  readonly hidden: ReadonlyMap<HiddenReference, string>;
  /** The support code that it imports rather than holds. */
  readonly importedSupport: readonly string[];
}

type Settings = ModuleSettings & Pick<ScopeSettings, "part"> & { readonly proofNames?: ProofNames };

/** Takes a module's generics one at a time. */
interface ModuleWriter {
  /** Returns the generic's section, which is final unless names turn out to clash. */
  readonly add: (plan: Plan) => string;
  readonly finish: () => WrittenModule;
}

/** A module with some generics: all of them or, as a `part` of a split output, one. */
export function writeModule(
  plans: readonly Plan[],
  settings: Settings,
  reserved?: ReservedNames,
): WrittenModule {
  const generics = plans.map(({ generic }) => generic);
  const writer = moduleWriter(generics, settings, reserved);
  for (const plan of plans) writer.add(plan);
  return writer.finish();
}

export function moduleWriter(
  generics: readonly Generic[],
  settings: Settings,
  reserved?: ReservedNames,
): ModuleWriter {
  const names = new Names(reserved);
  const scope = new Scope(names, settings);
  const { identity, held } = settings;
  const context = { scope, conditions: new Conditions(scope, settings.proofNames), identity, held };
  const locals = new Map(generics.map(({ name }) => [name, scope.exported(name)]));
  const written = new Map<Plan, string>();

  const add = (plan: Plan): string => {
    scope.generic = plan.generic.name;
    const shims = settings.carried ? mirrorShimsOf(plan, identity.packageName) : [];
    const exports = writeMirrorShims(shims, scope);
    const section = [
      ...writeGeneric(plan, locals.get(plan.generic.name) as string, context),
      ...scope.takeDeclarations(),
      ...exports,
    ].join("\n\n");
    written.set(plan, section);
    return section;
  };

  const finish = (): WrittenModule => {
    const plans = [...written.keys()];
    const support = scope.linkSupport();
    if (names.hasClash) return writeModule(plans, settings, names.reserved);
    const sections = [
      // Support code loads first, so that it is there for a call made within an import cycle.
      [...support.imports, ...scope.importDeclarations()].join("\n"),
      ...written.values(),
      ...(settings.part ? [] : manifestOf(plans, settings)),
      support.copied,
      plans.length === 0 ? "export {};" : "",
    ];
    return {
      sections: sections.filter(Boolean),
      loadedFiles: scope.loadedFiles(),
      hidden: scope.hidden,
      importedSupport: support.importedNames,
    };
  };
  return { add, finish };
}

export function manifestOf(
  plans: readonly Plan[],
  { carried, identity }: ModuleSettings,
): string[] {
  return carried ? new ManifestWriter(identity.packageName).write(plans, carried.guards) : [];
}
