import type ts from "typescript";
import { once } from "../../util/memo.js";
import type { Compiler } from "../compiler-diagnostics.js";
import type * as features from "./features.js";

/** The factory that tsserver calls for `"plugins": [{ "name": "dispatchgen" }]`. */
export function initialize({ typescript }: { typescript: Compiler }): ts.server.PluginModule {
  return { create: (info) => decorate(typescript, info) };
}

function decorate(compiler: Compiler, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const { languageService: service, project } = info;
  // An editor's second, syntax-only server is there to stay quick.
  if (project.projectService.serverMode !== compiler.LanguageServiceMode.Semantic) return service;

  const log = (message: string): void =>
    project.projectService.logger.info(`dispatchgen: ${message}`);
  const load = once(() => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- It brings a second compiler, and requests cannot wait for an `import()`.
    const { Features } = require("./features.js") as typeof features;
    return new Features(compiler, info, log);
  });
  /** A fault of ours must never cost the editor its own answer. */
  const attempt = <T>(ask: (ours: features.Features) => T[]): T[] => {
    try {
      return ask(load());
    } catch (fault) {
      log(`failed: ${fault instanceof Error ? fault.stack : String(fault)}`);
      return [];
    }
  };
  const definitions = (
    file: string,
    offset: number,
    own: readonly ts.DefinitionInfo[] | undefined,
  ): readonly ts.DefinitionInfo[] | undefined => {
    const methods = attempt((ours) => ours.definitions(file, offset, own ?? []));
    return methods.length > 0 ? methods : own;
  };

  return {
    ...service,
    getSemanticDiagnostics: (file) => [
      ...service.getSemanticDiagnostics(file),
      ...attempt((ours) => ours.diagnostics(file)),
    ],
    // Rename and find-references ask this too, with further arguments, and want the generic itself.
    getDefinitionAtPosition: (file, offset, ...internal: []) => {
      const own = service.getDefinitionAtPosition(file, offset, ...internal);
      return internal.length > 0 ? own : definitions(file, offset, own);
    },
    getDefinitionAndBoundSpan: (file, offset) => {
      const own = service.getDefinitionAndBoundSpan(file, offset);
      return own && { ...own, definitions: definitions(file, offset, own.definitions) };
    },
  };
}
