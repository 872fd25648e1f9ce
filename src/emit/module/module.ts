import type { GuardFunction } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import type { HiddenReference } from "../../dispatch/source/reference.js";
import { Conditions } from "../conditions/conditions.js";
import { type Claims, Names } from "../text/names.js";
import { Scope, type ScopeSettings } from "../text/scope.js";
import { type ModuleIdentity, writeGeneric } from "./generic.js";
import { ManifestWriter } from "./manifest.js";

export interface ModuleSettings {
  readonly identity: ModuleIdentity;
  /** Where the module will lie. */
  readonly file: string;
  readonly marksClasses: boolean;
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

/** A module with some generics: all of them or, as a `part` of a split output, one. */
export function writeModule(
  plans: readonly Plan[],
  settings: ModuleSettings & Pick<ScopeSettings, "part">,
  claims?: Claims,
): WrittenModule {
  const names = new Names(claims);
  const scope = new Scope(names, settings);
  const context = { scope, conditions: new Conditions(scope), identity: settings.identity };
  const locals = plans.map(({ generic }) => scope.exported(generic.name));
  const generics = plans.map((plan, index) => {
    scope.generic = plan.generic.name;
    return [
      ...writeGeneric(plan, locals[index] as string, context),
      ...scope.takeDeclarations(),
    ].join("\n\n");
  });
  const support = scope.linkSupport();
  if (names.hasClash) return writeModule(plans, settings, names.claims);

  const sections = [
    // Support code loads first, so that it is there for a call made within an import cycle.
    [...support.imports, ...scope.importDeclarations()].join("\n"),
    ...generics,
    ...manifestOf(plans, settings),
    support.copied,
    plans.length === 0 ? "export {};" : "",
  ];
  return {
    sections: sections.filter(Boolean),
    loadedFiles: scope.loadedFiles(),
    hidden: scope.hidden,
    importedSupport: support.importedNames,
  };
}

export function manifestOf(
  plans: readonly Plan[],
  { carried, identity }: ModuleSettings,
): string[] {
  const generics = plans.map(({ generic }) => generic);
  return carried ? new ManifestWriter(identity.packageName).write(generics, carried.guards) : [];
}
