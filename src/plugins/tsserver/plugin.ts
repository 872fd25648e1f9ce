import type ts from "typescript";
import { CODE_NUMBERS } from "../../diagnostics/code-numbers.js";
import { once } from "../../util/memo.js";
import type { Compiler } from "../compiler-diagnostics.js";
import { FEATURES, type Features } from "./feature-names.js";
import type * as features from "./features.js";

/** The factory that tsserver calls for `"plugins": [{ "name": "dispatchgen" }]`. */
export function initialize({ typescript }: { typescript: Compiler }): ts.server.PluginModule {
  announceQuickFixes(typescript);
  return { create: (info) => decorate(typescript, info) };
}

/**
 * VS Code asks for fixes only for the codes in the server's own list, which no method of a plugin
 * can add to. The registry behind that list is exported without a declaration.
 */
function announceQuickFixes(compiler: Compiler): void {
  const { codefix } = compiler as { codefix?: { registerCodeFix?: (fix: object) => void } };
  codefix?.registerCodeFix?.({ errorCodes: Object.values(CODE_NUMBERS), getCodeActions: () => [] });
}

function decorate(compiler: Compiler, info: ts.server.PluginCreateInfo): ts.LanguageService {
  const { languageService: service, project } = info;
  // An editor's second, syntax-only server is there to stay quick.
  if (project.projectService.serverMode !== compiler.LanguageServiceMode.Semantic) return service;

  const log = (message: string): void =>
    project.projectService.logger.info(`dispatchgen: ${message}`);
  const load = once(() => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- It brings a second compiler, and requests cannot wait for an `import()`.
    const { featuresFor } = require("./features.js") as typeof features;
    return featuresFor(compiler, info, log);
  });
  /** A fault of ours must never cost the editor its own answer. */
  const guarded =
    (name: keyof Features) =>
    (...args: unknown[]): unknown => {
      try {
        return Reflect.apply(load()[name], undefined, args);
      } catch (fault) {
        if (fault instanceof compiler.OperationCanceledException) throw fault;
        log(`failed: ${fault instanceof Error ? fault.stack : String(fault)}`);
        return Reflect.apply(service[name], service, args);
      }
    };
  return { ...service, ...Object.fromEntries(FEATURES.map((name) => [name, guarded(name)])) };
}
