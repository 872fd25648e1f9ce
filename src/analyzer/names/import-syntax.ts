import { ts } from "ts-morph";
import { WHOLE_MODULE } from "../../dispatch/source/reference.js";
import { memoize } from "../../util/memo.js";

/** One name that a file takes from another module. */
export interface ImportedName {
  readonly literal: ts.StringLiteralLike;
  /** As in an `ImportedReference`. */
  readonly exported: string;
  readonly name: ts.ModuleExportName;
  readonly isTypeOnly: boolean;
}

/** The names in a file's imports and re-exports. */
export const importedNames: (source: ts.SourceFile) => ImportedName[] = memoize((source) =>
  source.statements.flatMap((statement) => {
    const { specifier, isTypeOnly, parts } = partsOf(statement) ?? {};
    if (!specifier || !parts || !ts.isStringLiteralLike(specifier)) return [];
    return parts.map(([exported, name, isPartTypeOnly]) => ({
      literal: specifier,
      exported,
      name,
      isTypeOnly: isTypeOnly === true || isPartTypeOnly === true,
    }));
  }),
);

type Specifier = readonly [exported: string, name: ts.ModuleExportName, isTypeOnly?: boolean];

function partsOf(
  statement: ts.Statement,
): { specifier: ts.Expression | undefined; isTypeOnly: boolean; parts: Specifier[] } | undefined {
  if (ts.isImportEqualsDeclaration(statement)) {
    const { moduleReference, isTypeOnly, name } = statement;
    return ts.isExternalModuleReference(moduleReference)
      ? { specifier: moduleReference.expression, isTypeOnly, parts: [[WHOLE_MODULE, name]] }
      : undefined;
  }
  if (ts.isExportDeclaration(statement)) {
    const { moduleSpecifier, isTypeOnly, exportClause } = statement;
    return { specifier: moduleSpecifier, isTypeOnly, parts: bindingsOf(exportClause) };
  }
  if (!ts.isImportDeclaration(statement) || !statement.importClause) return undefined;
  const { name, namedBindings, phaseModifier } = statement.importClause;
  return {
    specifier: statement.moduleSpecifier,
    isTypeOnly: phaseModifier === ts.SyntaxKind.TypeKeyword,
    parts: [...(name ? [["default", name] as const] : []), ...bindingsOf(namedBindings)],
  };
}

function bindingsOf(
  list: ts.NamedImportBindings | ts.NamedExportBindings | undefined,
): Specifier[] {
  if (!list) return [];
  if ("name" in list) return [["*", list.name]];
  return list.elements.map(({ propertyName, name, isTypeOnly }) => [
    (propertyName ?? name).text,
    name,
    isTypeOnly,
  ]);
}

/** Whether an import is left once its file is compiled. One that only types use is dropped. */
export function isKept(
  { name, isTypeOnly }: Pick<ImportedName, "name" | "isTypeOnly">,
  source: ts.SourceFile,
  options: ts.CompilerOptions,
): boolean {
  if (isTypeOnly || source.isDeclarationFile) return false;
  const keepsAll = options.verbatimModuleSyntax === true || /\.[cm]?jsx?$/.test(source.fileName);
  return keepsAll || namesUsedAsValues(source).has(name.text);
}

const namesUsedAsValues = memoize((source: ts.SourceFile): Set<string> => {
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) names.add(node.text);
    else if (ts.isHeritageClause(node)) {
      if (node.token === ts.SyntaxKind.ExtendsKeyword)
        for (const each of node.types) visit(each.expression);
    } else if (
      !ts.isTypeNode(node) &&
      !ts.isImportDeclaration(node) &&
      !ts.isImportEqualsDeclaration(node) &&
      !ts.isInterfaceDeclaration(node)
    ) {
      ts.forEachChild(node, visit);
    }
  };
  source.forEachChild(visit);
  return names;
});
