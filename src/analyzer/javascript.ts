import { ts } from "ts-morph";

/** A generated module as JavaScript and its declarations, for a project with no compile step. */
export function toJavaScript(
  text: string,
  isModule: boolean,
): { code: string; declarations: string } {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: isModule ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
    newLine: ts.NewLineKind.LineFeed,
  };
  return {
    code: ts.transpileModule(text, { compilerOptions }).outputText,
    declarations: ts.transpileDeclaration(text, { compilerOptions }).outputText,
  };
}
