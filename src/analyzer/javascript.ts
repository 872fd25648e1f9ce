import { ts } from "ts-morph";

const IGNORE = "// prettier-ignore";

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
    declarations: withLayoutOf(text, ts.transpileDeclaration(text, { compilerOptions }).outputText),
  };
}

/** The compiler prints each type afresh, and drops the comment that keeps Prettier off a lookup. */
function withLayoutOf(source: string, declarations: string): string {
  const aliasesIn = (text: string): ts.TypeAliasDeclaration[] =>
    ts
      .createSourceFile("module.ts", text, ts.ScriptTarget.Latest, true)
      .statements.filter(ts.isTypeAliasDeclaration);
  const isLaidOut = ({ pos }: ts.Node): boolean => {
    const last = ts.getLeadingCommentRanges(source, pos)?.at(-1);
    return last !== undefined && source.slice(last.pos, last.end) === IGNORE;
  };
  const laidOut = new Map(
    aliasesIn(source)
      .filter(isLaidOut)
      .map((alias) => [alias.name.text, `${IGNORE}\n${alias.getText()}`]),
  );
  return aliasesIn(declarations).reduceRight((text, alias) => {
    const written = laidOut.get(alias.name.text);
    return written ? text.slice(0, alias.getStart()) + written + text.slice(alias.end) : text;
  }, declarations);
}
