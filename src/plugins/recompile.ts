import fs from "node:fs";
import type ts from "typescript";
import { digest, readText } from "../project/disk.js";
import { isGeneratedText } from "../project/output-file.js";
import { isInside } from "../project/paths.js";
import type { Compiler } from "./compiler-diagnostics.js";

/**
 * The program that the compiler would have made, had `outputs` been written before it started.
 * Its host remembers them as missing or as they were, so every question about them goes past it.
 */
export function recompile(
  program: ts.Program,
  givenHost: ts.CompilerHost | undefined,
  outputs: readonly string[],
  compiler: Compiler,
): ts.Program {
  const options = program.getCompilerOptions();
  const base = givenHost ?? compiler.createCompilerHost(options);
  const texts = new Map(outputs.map((file) => [file, readText(file)]));
  const host: ts.CompilerHost = {
    ...base,
    fileExists: (file) =>
      texts.get(file) !== undefined || (base.fileExists(file) && !wasRemoved(file, program)),
    readFile: (file) => texts.get(file) ?? base.readFile(file),
    directoryExists: (directory) =>
      outputs.some((file) => isInside(file, directory)) ||
      (base.directoryExists ?? compiler.sys.directoryExists)(directory),
    getSourceFile: (file, settings, ...rest) => {
      const text = texts.get(file);
      if (text !== undefined) {
        // Incremental builds tell changed files by their version.
        const version = base.createHash?.(text) ?? digest(text);
        return Object.assign(compiler.createSourceFile(file, text, settings), { version });
      }
      const parsed = program.getSourceFile(file);
      const isReusable =
        parsed?.fileName === file && !program.isSourceFileFromExternalLibrary(parsed);
      return isReusable ? parsed : base.getSourceFile(file, settings, ...rest);
    },
  };
  const resolve = base.resolveModuleNameLiterals?.bind(base);
  if (resolve) {
    host.resolveModuleNameLiterals = (literals, from, redirect, its, source, reused) =>
      resolve(literals, from, redirect, its, source, reused).map((result, index) => {
        const literal = literals[index];
        if (result.resolvedModule || !literal) return result;
        const mode = compiler.getModeForUsageLocation(source, literal, its);
        const again = compiler.resolveModuleName(
          literal.text,
          from,
          its,
          host,
          undefined,
          redirect,
          mode,
        );
        return again.resolvedModule ? again : result;
      });
  }
  const included = includedFiles(options, compiler).filter((file) => texts.has(file));
  // The module of a generic that is gone has been removed since the compiler listed its files.
  const roots = program.getRootFileNames().filter((file) => !wasRemoved(file, program));
  return compiler.createProgram({
    rootNames: [...new Set([...roots, ...included])],
    options,
    host,
    projectReferences: program.getProjectReferences(),
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
  });
}

function wasRemoved(file: string, program: ts.Program): boolean {
  return !fs.existsSync(file) && isGeneratedText(program.getSourceFile(file)?.text ?? "");
}

function includedFiles({ configFilePath }: ts.CompilerOptions, compiler: Compiler): string[] {
  if (typeof configFilePath !== "string") return [];
  const host = { ...compiler.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  return compiler.getParsedCommandLineOfConfigFile(configFilePath, {}, host)?.fileNames ?? [];
}
