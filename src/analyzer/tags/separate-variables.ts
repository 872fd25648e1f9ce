import { ts } from "ts-morph";

/**
 * The variables of a `.d.ts` file that its JavaScript gives a value of their own. `const { a, b } =
 * suite()` and `const a = f, b = g` are published alike, but a tag on the second reaches only `a`.
 */
export function separatelyDeclared(
  declarations: ts.SourceFile,
  readText: (file: string) => string | undefined,
): Set<string> {
  const file = declarations.fileName.replace(/\.d\.([cm]?)ts$/, ".$1js");
  const script = ts.createSourceFile(file, readText(file) ?? "", ts.ScriptTarget.Latest);
  return new Set(
    script.statements.flatMap((statement) => {
      if (ts.isExpressionStatement(statement)) return assignedExports(statement.expression);
      if (!ts.isVariableStatement(statement)) return [];
      return statement.declarationList.declarations.flatMap(({ name, initializer }) =>
        ts.isIdentifier(name) && initializer && isOwnValue(initializer) ? [name.text] : [],
      );
    }),
  );
}

/** The names in CommonJS's `exports.a = f, exports.b = g`. */
function assignedExports(expression: ts.Expression): string[] {
  if (!ts.isBinaryExpression(expression)) return [];
  const { left, operatorToken, right } = expression;
  if (operatorToken.kind === ts.SyntaxKind.CommaToken)
    return [left, right].flatMap(assignedExports);
  if (!ts.isPropertyAccessExpression(left) || !isOwnValue(right)) return [];
  const isExport = ts.isIdentifier(left.expression) && left.expression.text === "exports";
  // `exports.a = a` only passes on a variable, which may itself come from a pattern.
  const isForwarded = ts.isIdentifier(right) && right.text === left.name.text;
  return isExport && !isForwarded ? [left.name.text] : [];
}

/** Compilers turn a pattern into reads of members, `b = _a.b`, and never into one of these. */
function isOwnValue(value: ts.Expression): boolean {
  return ts.isFunctionLike(value) || ts.isIdentifier(value) || ts.isCallExpression(value);
}
