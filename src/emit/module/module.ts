import type { GuardFunction } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import type { HiddenReference } from "../../dispatch/source/reference.js";
import { GENERATED_MARK } from "../../project/output-file.js";
import { Conditions } from "../conditions/conditions.js";
import { type Claims, Names } from "../text/names.js";
import { Scope } from "../text/scope.js";
import { type ModuleIdentity, writeGeneric } from "./generic.js";
import { ManifestWriter } from "./manifest.js";

export const HEADER: string = `${GENERATED_MARK} Do not edit: run \`npx dispatchgen\` instead.\n/* eslint-disable */`;

export interface ModuleSettings {
  readonly identity: ModuleIdentity;
  /** Where the module will lie. */
  readonly file: string;
  readonly marksClasses: boolean;
  /** Set for a library whose module carries its methods to dependents. */
  readonly carried: { readonly guards: readonly GuardFunction[] } | undefined;
}

export interface WrittenModule {
  /** Runs of whole statements, which can be formatted one by one. */
  readonly sections: readonly string[];
  readonly loadedFiles: readonly string[];
  readonly hidden: ReadonlyMap<HiddenReference, string>;
}

export function writeModule(
  plans: readonly Plan[],
  settings: ModuleSettings,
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

  const manifest = settings.carried
    ? new ManifestWriter(settings.identity.packageName).write(
        plans.map(({ generic }) => generic),
        settings.carried.guards,
      )
    : [];
  const sections = [
    HEADER,
    scope.importDeclarations().join("\n"),
    ...generics,
    ...manifest,
    support.copied,
    plans.length === 0 ? "export {};" : "",
  ];
  return {
    sections: sections.filter(Boolean),
    loadedFiles: scope.loadedFiles(),
    hidden: scope.hidden,
  };
}
