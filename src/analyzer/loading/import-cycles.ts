import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type Caller, importCycle } from "../../diagnostics/messages/loading.js";
import { partOf } from "../../project/parts.js";
import { isInstalled } from "../../project/paths.js";
import { stemOf } from "../../project/project.js";
import { groupBy } from "../../util/lists.js";
import { importedNames, isKept } from "../names/import-syntax.js";
import { hasModifier } from "../names/symbols.js";
import type { Loaded } from "../program/load.js";
import { placeOf } from "../program/places.js";
import { type AnalyzedProgram, type Use, UseFinder } from "./top-level-uses.js";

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

/** Each file's imports, in the order in which they load. */
type Edges = ReadonlyMap<string, readonly string[]>;

/**
 * Simulates module loading from each file of the generated module's import cycle, and reports
 * top-level code that would run before something it needs. Under `split`, `parts` gives the imports
 * of each generic's own module.
 */
export function findBrokenLoads(
  itsImports: readonly string[],
  parts: Edges,
  sources: AnalyzedProgram,
): Diagnostic[] {
  const { loaded, declarations } = sources;
  const { module: generated, out, directory } = loaded.origins.own.sources.project;
  const isGenerated = (file: string): boolean => file === generated || parts.has(file);
  const suspects = importersOf(generated, loaded, [...parts.keys()]);
  if (suspects.size === 0) return [];
  const edges = new Map([[generated, itsImports], ...parts]);
  for (const targets of edges.values()) {
    for (const file of targets) {
      if (!edges.has(file) && !isInstalled(file, directory))
        edges.set(file, loadedImports(file, loaded));
    }
  }
  const cycle = [...edges.keys()].filter((file) => isGenerated(file) || suspects.has(file));
  const finder = new UseFinder(sources, {
    all: new Set(edges.keys()),
    cycle: new Set(cycle),
    parts: [...parts.keys()],
  });
  const uses = new Map(cycle.map((file) => [file, isGenerated(file) ? [] : finder.usesIn(file)]));
  if (![...uses.values()].some(({ length }) => length > 0)) return [];

  // The analysis knows a JavaScript module by the TypeScript that it is made from.
  const asWritten = (file: string): string => {
    if (file === generated) return out;
    return parts.has(file) ? partOf(out, stemOf(file).replace(/.*\//, "")) : file;
  };
  const found = new Map<Use, Diagnostic>();
  const report = (use: Use, path: readonly string[]): void => {
    const place = placeOf(use.node);
    const tagged = declarations.find((each) => each.place.file === place.file);
    const { name, file, place: declared } = use.needed;
    const diagnostic = importCycle({
      place,
      isBaseClass: use.isBaseClass,
      needed: { name, place: declared },
      chain: path.map(asWritten),
      caller: importerOnWay(file, edges, isGenerated).flatMap((each) =>
        callersIn(each, finder, loaded),
      )[0],
      imported: tagged && {
        ...tagged.place,
        message: `the generated module imports this file for ${tagged.name}`,
      },
    });
    found.set(use, diagnostic);
  };
  for (const entry of cycle) {
    const [started, finished] = [new Set<string>(), new Set<string>()];
    const load = (chain: readonly string[], file: string): void => {
      started.add(file);
      const path = [...chain, file];
      for (const next of edges.get(file) ?? []) if (!started.has(next)) load(path, next);
      for (const use of uses.get(file) ?? []) {
        // A cycle among the user's own files alone is no business of ours.
        const isOurs = use.isOfGeneric || path.some(isGenerated);
        if (isOurs && !finished.has(use.needed.file) && !found.has(use)) report(use, path);
      }
      finished.add(file);
    };
    load([], entry);
  }
  // One call may need many things, and one warning says enough of it.
  return [...groupBy(found, ([{ node }]) => node).values()].flatMap(([first]) => first?.[1] ?? []);
}

/** The files that import a generated one, among a file and those that it loads; the nearest first. */
function importerOnWay(
  start: string,
  edges: Edges,
  isGenerated: (file: string) => boolean,
): string[] {
  const reached = new Set([start]);
  for (const file of reached)
    if (!isGenerated(file)) for (const next of edges.get(file) ?? []) reached.add(next);
  return [...reached].filter((file) => !isGenerated(file) && edges.get(file)?.some(isGenerated));
}

/** The instance methods in a file that hand `this` to a generic. */
function callersIn(file: string, finder: UseFinder, { program }: Loaded): Caller[] {
  const callers: Caller[] = [];
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    if (!ts.isCallExpression(node) || node.arguments[0]?.kind !== ts.SyntaxKind.ThisKeyword) return;
    const method = ts.findAncestor(node, ts.isMethodDeclaration);
    if (!method || !ts.isClassLike(method.parent) || hasModifier(method, ts.ModifierFlags.Static))
      return;
    const [className, generic] = [
      method.parent.name?.text,
      finder.genericAt(node.expression)?.name,
    ];
    if (className !== undefined && generic !== undefined)
      callers.push({ place: placeOf(node), className, member: method.name.getText(), generic });
  };
  program.getSourceFile(file)?.forEachChild(visit);
  return callers;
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
