import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Declared } from "../declared.js";
import type { Origins } from "../packages/origins.js";
import type { Loaded } from "../program/load.js";
import { idleDiagonals } from "./diagonals.js";
import { elementTagsLostOnPublish } from "./element-tags.js";
import { lintGenericNames } from "./generic-names.js";
import { importTest } from "./imported-names.js";
import { tagsOnInstanceMethods } from "./instance-methods.js";
import { tagsInTestFiles } from "./test-files.js";

/** Warnings for the project's own tags that are valid, but probably do not do what was meant. */
export function findLints(
  declarations: readonly Declared[],
  origins: Origins,
  { program, checker }: Loaded,
): Diagnostic[] {
  const local = [origins.own, ...origins.others].filter(({ dependency }) => !dependency);
  const own = declarations.filter(({ isOwn }) => isOwn);
  const generics = new Set(
    declarations.flatMap(({ tags }) => [...tags.methodOf, ...tags.contractOf]),
  );
  const isImported = importTest(
    local.flatMap(({ sources }) => sources?.survey.files ?? []),
    (file) => origins.resolver.host.readFile(file),
  );
  return [
    ...lintGenericNames(declarations, isImported),
    ...idleDiagonals(own, checker),
    ...local.flatMap(({ tagged, sources }) => {
      const files = tagged.flatMap((file) => program.getSourceFile(file) ?? []);
      return [
        ...files.flatMap((file) => tagsOnInstanceMethods(file, generics)),
        ...(sources ? tagsInTestFiles(own, files, sources.project) : []),
      ];
    }),
    ...(origins.isLibrary && !origins.carriesMethods ? elementTagsLostOnPublish(own) : []),
  ];
}
