import { ts } from "ts-morph";
import { isGeneratedText } from "../../project/output-file.js";
import { importedNames } from "../names/import-syntax.js";

/**
 * Gives a test for whether one of the files imports or re-exports a name. Only files that mention
 * the name are parsed, so the test is cheap for the few names that are asked about.
 */
export function importTest(
  files: readonly string[],
  readText: (file: string) => string | undefined,
): (name: string) => boolean {
  return (name) =>
    files.some((file) => {
      const text = readText(file);
      if (!text?.includes(name) || isGeneratedText(text)) return false;
      const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
      return importedNames(source).some(({ exported }) => exported === name);
    });
}
