import { ts } from "ts-morph";
import { isGeneratedText } from "../../project/output-file.js";

/**
 * Gives a test for whether one of the files imports or re-exports a name. Only files that mention
 * the name are parsed, so the test is cheap for the few names that are asked about.
 */
export function importedNames(
  files: readonly string[],
  readText: (file: string) => string | undefined,
): (name: string) => boolean {
  return (name) =>
    files.some((file) => {
      const text = readText(file);
      if (!text?.includes(name) || isGeneratedText(text)) return false;
      const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
      return statements
        .flatMap(specifiersOf)
        .some((each) => (each.propertyName ?? each.name).text === name);
    });
}

function specifiersOf(statement: ts.Statement): readonly ts.ImportOrExportSpecifier[] {
  const list = ts.isImportDeclaration(statement)
    ? statement.importClause?.namedBindings
    : ts.isExportDeclaration(statement) && statement.moduleSpecifier
      ? statement.exportClause
      : undefined;
  return list && "elements" in list ? list.elements : [];
}
