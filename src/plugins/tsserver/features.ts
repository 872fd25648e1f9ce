import type ts from "typescript";
import type { Compiler } from "../compiler-diagnostics.js";
import { HostProject } from "../host.js";
import { Editor } from "./editor.js";
import type { Features } from "./feature-names.js";
import { withImportsOfParts } from "./features/auto-import.js";
import { completions } from "./features/completion.js";
import { diagnostics, quickFixes } from "./features/diagnostics.js";
import { hover } from "./features/hover.js";
import {
  definition,
  definitionAndSpan,
  implementations,
  references,
} from "./features/navigation.js";
import { renameInfo, renameLocations } from "./features/rename.js";
import { LiveProject } from "./live-project.js";

export function featuresFor(
  compiler: Compiler,
  info: ts.server.PluginCreateInfo,
  log: (text: string) => void,
): Features {
  const { project, languageService: service } = info;
  const tsconfig = project.getCompilerOptions().configFilePath as string | undefined;
  const live = new LiveProject(new HostProject(tsconfig, project.getCurrentDirectory()), log);
  const editor = (): Editor => new Editor(compiler, info, live);
  const bound =
    <A extends unknown[], R>(feature: (editor: Editor, ...args: A) => R) =>
    (...args: A): R =>
      feature(editor(), ...args);
  return {
    getSemanticDiagnostics: bound(diagnostics),
    getCodeFixesAtPosition: bound(quickFixes),
    getDefinitionAtPosition: bound(definition),
    getDefinitionAndBoundSpan: bound(definitionAndSpan),
    getImplementationAtPosition: bound(implementations),
    findReferences: bound(references),
    getRenameInfo: bound(renameInfo) as Features["getRenameInfo"],
    findRenameLocations: bound(renameLocations) as Features["findRenameLocations"],
    getQuickInfoAtPosition: bound(hover),
    getCompletionsAtPosition: bound(completions),
    getCompletionEntryDetails: (file, offset, name, format, source, preferences, data) => {
      const wanted = withImportsOfParts(editor(), preferences);
      return service.getCompletionEntryDetails(file, offset, name, format, source, wanted, data);
    },
    getCombinedCodeFix: (scope, id, formatting, preferences) =>
      service.getCombinedCodeFix(scope, id, formatting, withImportsOfParts(editor(), preferences)),
  };
}
