import { ts } from "ts-morph";
import { isInside } from "../../project/paths.js";
import type { Origin, Origins } from "../packages/origins.js";
import { isBrowserLib, mayNeedBrowserLibs, withoutDeclarations } from "./browser-libs.js";
import { LIB_DIRECTORY, parseSource, startProgram } from "./source-files.js";

export interface Import {
  readonly literal: ts.StringLiteralLike;
  /** Undefined for an ambient module, and for one that is not found. */
  readonly target: string | undefined;
}

/** The compiler's program over the tagged files and what they need. */
export interface Loaded {
  readonly origins: Origins;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly importsOf: (file: string) => readonly Import[];
}

/** The runs that are known to need the DOM's types, so that later rounds load them at once. */
const needsBrowserLibs = new WeakSet<Origins>();

/**
 * `generatedText` gives the text to use for a generated module, in place of the disk's.
 * `extraFiles` are loaded besides the tagged ones, from the disk where they have no text.
 */
export function loadProgram(
  origins: Origins,
  generatedText: (file: string) => string | undefined,
  extraFiles: ReadonlyMap<string, string | undefined>,
): Loaded {
  const { own, others, resolver } = origins;
  const all = [own, ...others];
  const options: ts.CompilerOptions = {
    ...own.sources.config.options,
    noEmit: true,
    noResolve: false,
    // Without it, `null` and `undefined` vanish from parameter types.
    strictNullChecks: true,
    // Without it, a union's members stand in the order in which the compiler first met them.
    stableTypeOrdering: true,
    allowJs: all.some(({ sources }) => allowsJs(sources?.config.options)),
    jsx: own.sources.config.options.jsx ?? ts.JsxEmit.Preserve,
  };
  const optionsFor = (file: string): ts.CompilerOptions => {
    const configs = others.flatMap(({ sources }) => sources?.config ?? []);
    const holders = [own.sources.config, ...configs].filter(({ directory }) =>
      isInside(file, directory),
    );
    const nearest = holders.sort((a, b) => b.directory.length - a.directory.length)[0];
    return (nearest ?? own.sources.config).options;
  };

  const imports = new Map<string, Import[]>();
  // A probe may ask about any name, in any function's body.
  let hasBrowserLibs = extraFiles.size > 0 || needsBrowserLibs.has(origins);
  let isPartial = false;
  const host: ts.CompilerHost = {
    ...resolver.host,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getSourceFile: (file, settings) => {
      let text = extraFiles.get(file) ?? generatedText(file) ?? resolver.host.readFile(file);
      if (text && !hasBrowserLibs && isBrowserLib(file)) {
        text = withoutDeclarations(text);
        isPartial = true;
      }
      const create = typeof settings === "object" ? settings : { languageVersion: settings };
      return text === undefined ? undefined : parseSource(file, text, create, options);
    },
    resolveModuleNameLiterals: (literals, from, _redirect, _options, source) => {
      const its = optionsFor(from);
      const found = imports.get(from) ?? [];
      imports.set(from, found);
      return literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(source, literal, its);
        const resolvedModule = resolver.resolve(literal.text, from, its, mode);
        found.push({ literal, target: resolvedModule?.resolvedFileName });
        return { resolvedModule };
      });
    },
    getDefaultLibLocation: () => LIB_DIRECTORY,
    getDefaultLibFileName: (each) => `${LIB_DIRECTORY}/${ts.getDefaultLibFileName(each)}`,
    getCurrentDirectory: () => own.sources.config.directory,
    getCanonicalFileName: (file) => (ts.sys.useCaseSensitiveFileNames ? file : file.toLowerCase()),
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getNewLine: () => "\n",
    writeFile: () => undefined,
  };

  startProgram();
  const rootNames = [...rootsOf(all), ...extraFiles.keys()];
  let program = ts.createProgram({ rootNames, options, host });
  if (isPartial && mayNeedBrowserLibs(program)) {
    needsBrowserLibs.add(origins);
    hasBrowserLibs = true;
    imports.clear();
    program = ts.createProgram({ rootNames, options, host });
  }
  return {
    origins,
    program,
    checker: program.getTypeChecker(),
    importsOf: (file) => imports.get(file) ?? [],
  };
}

function allowsJs(options: ts.CompilerOptions | undefined): boolean {
  return (options?.allowJs ?? options?.checkJs) === true;
}

function contributes({ tagged, generated }: Origin): boolean {
  return tagged.length > 0 || generated.length > 0;
}

function rootsOf(origins: readonly Origin[]): string[] {
  // Only a `@generic` asks which classes there are.
  const wantsClasses = origins.some(
    (origin) => origin.sources?.survey.declaresGeneric ?? contributes(origin),
  );
  const roots = origins
    .filter((origin, index) => index === 0 || contributes(origin))
    .flatMap(({ tagged, generated, entries, sources }) => [
      ...tagged,
      ...generated,
      ...entries.filter(({ isDeep }) => !isDeep).map(({ file }) => file),
      ...(sources?.survey.ambient ?? []),
      ...(sources?.survey.withClasses ?? []),
      ...((wantsClasses && sources?.survey.deriving) || []),
    ]);
  return [...new Set(roots)].sort();
}
