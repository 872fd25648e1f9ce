import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { importCycle } from "../diagnostics/messages/packages.js";
import { isInstalled } from "../project/paths.js";
import { groupBy } from "../util/lists.js";
import { importedNames, isKept } from "./names/import-syntax.js";
import { declarationOf, resolveAlias } from "./names/symbols.js";
import type { Loaded } from "./program/load.js";
import { placeOf, placeOfDeclaration } from "./program/places.js";

/** The files that import a file or one of its `parts`, directly or not. */
export function importersOf(
  target: string,
  { program, importsOf }: Loaded,
  parts: readonly string[] = [],
): Set<string> {
  const edges = program
    .getSourceFiles()
    .flatMap(({ fileName }) =>
      importsOf(fileName).map((each) => ({ from: fileName, to: each.target })),
    );
  const incoming = groupBy(edges, ({ to }) => to);
  const found = new Set([target, ...parts]);
  for (const file of found) for (const { from } of incoming.get(file) ?? []) found.add(from);
  found.delete(target);
  return found;
}

/**
 * Plays through loading each module of the generated one's cycle first, and reports the classes
 * that would be defined before their base class. `parts` gives the imports of each generic's own
 * module, under `split`.
 */
export function findBrokenLoads(
  generated: string,
  itsImports: readonly string[],
  loaded: Loaded,
  parts: ReadonlyMap<string, readonly string[]> = new Map(),
): Diagnostic[] {
  const isGenerated = (file: string): boolean => file === generated || parts.has(file);
  const suspects = importersOf(generated, loaded, [...parts.keys()]);
  if (suspects.size === 0) return [];
  const home = loaded.origins.own.sources.project.directory;
  const edges = new Map<string, readonly string[]>([[generated, itsImports], ...parts]);
  for (const targets of edges.values()) {
    for (const file of targets) {
      if (!edges.has(file) && !isInstalled(file, home))
        edges.set(file, loadedImports(file, loaded));
    }
  }
  const subclasses = new Map(
    [...edges.keys()].map((file) => [file, suspects.has(file) ? subclassesIn(file, loaded) : []]),
  );
  const bases = new Set(
    [...subclasses.values()].flat().map(({ base }) => base.getSourceFile().fileName),
  );
  if (![...bases].some((file) => suspects.has(file))) return [];

  const found = new Map<ts.Node, Diagnostic>();
  for (const entry of edges.keys()) {
    if (!isGenerated(entry) && !suspects.has(entry)) continue;
    const [started, finished] = [new Set<string>(), new Set<string>()];
    const load = (chain: readonly string[], file: string): void => {
      started.add(file);
      const path = [...chain, file];
      for (const next of edges.get(file) ?? []) if (!started.has(next)) load(path, next);
      for (const { clause, base } of subclasses.get(file) ?? []) {
        const isReady =
          finished.has(base.getSourceFile().fileName) || !edges.has(base.getSourceFile().fileName);
        if (isReady || !path.some(isGenerated) || found.has(clause)) continue;
        found.set(clause, importCycle(placeOf(clause), placeOfDeclaration(base), path));
      }
      finished.add(file);
    };
    load([], entry);
  }
  return [...found.values()];
}

/** The classes that a file defines as it loads, where the base class is in another file. */
function subclassesIn(
  file: string,
  { program, checker }: Loaded,
): { clause: ts.Node; base: ts.Declaration }[] {
  const found: { clause: ts.Node; base: ts.Declaration }[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isFunctionLike(node) || ts.isInterfaceDeclaration(node)) return;
    if (!ts.isHeritageClause(node)) return ts.forEachChild(node, visit);
    const [clause] = node.token === ts.SyntaxKind.ExtendsKeyword ? node.types : [];
    if (!clause) return;
    for (const base of basesIn(clause.expression, checker)) {
      if (base.getSourceFile().fileName !== file) found.push({ clause, base });
    }
  };
  program.getSourceFile(file)?.forEachChild(visit);
  return found;
}

/** What an `extends` clause reads: a class, or a mixin and its arguments. Functions are hoisted. */
function basesIn(expression: ts.Expression, checker: ts.TypeChecker): ts.Declaration[] {
  if (ts.isParenthesizedExpression(expression) || ts.isAssertionExpression(expression))
    return basesIn(expression.expression, checker);
  if (ts.isCallExpression(expression))
    return [...expression.arguments, expression.expression].flatMap((each) =>
      basesIn(each, checker),
    );
  const symbol = checker.getSymbolAtLocation(expression);
  const base = symbol && declarationOf(resolveAlias(symbol, checker));
  return base && !ts.isFunctionDeclaration(base) ? [base] : [];
}

/** The imports of a file that are left once it is compiled, in order. */
function loadedImports(file: string, { program, importsOf }: Loaded): string[] {
  const source = program.getSourceFile(file);
  if (!source || source.isDeclarationFile) return [];
  const options = program.getCompilerOptions();
  const names = groupBy(importedNames(source), ({ literal }) => literal);
  return importsOf(file).flatMap(({ literal, target }) => {
    const statement: ts.Node | undefined = literal.parent;
    if (target === undefined || !statement) return [];
    if (ts.isExportDeclaration(statement)) return statement.isTypeOnly ? [] : [target];
    if (ts.isImportDeclaration(statement)) {
      const clause = statement.importClause;
      if (clause?.phaseModifier !== undefined) return [];
      // Under this option, `import { type A } from "a"` still loads the module.
      if (!clause || options.verbatimModuleSyntax) return [target];
    }
    return names.get(literal)?.some((each) => isKept(each, source, options)) ? [target] : [];
  });
}
