import { ts } from "ts-morph";

export function resolveAlias(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  const exported = checker.getExportSymbolOfSymbol(symbol);
  const target =
    exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  return checker.getMergedSymbol(target);
}

/** The symbol that the compiler hung on a node, which it has for nameless and built nodes too. */
export function symbolOf(node: ts.Node): ts.Symbol | undefined {
  return (node as { symbol?: ts.Symbol }).symbol;
}

export function declarationOf(symbol: ts.Symbol): ts.Declaration | undefined {
  return symbol.valueDeclaration ?? symbol.declarations?.[0];
}

/** The name that a symbol was declared with, which a default export may lack. */
export function ownNameOf(symbol: ts.Symbol): string | undefined {
  if (!["default", "export=", "__class", "__function"].includes(symbol.escapedName as string)) {
    return symbol.name;
  }
  const declaration = declarationOf(symbol);
  let named = declaration as ts.Declaration | ts.Expression | undefined;
  if (named && ts.isExportAssignment(named)) named = named.expression;
  else if (named && ts.isBinaryExpression(named)) named = named.right;
  const name = named && ts.getNameOfDeclaration(named);
  return name && ts.isIdentifier(name) ? name.text : undefined;
}

export function hasModifier(
  declaration: ts.Declaration | undefined,
  flags: ts.ModifierFlags,
): boolean {
  return declaration !== undefined && (ts.getCombinedModifierFlags(declaration) & flags) !== 0;
}

/** Whether a declaration only describes something that is defined elsewhere, or nowhere. */
export function isAmbient(declaration: ts.Declaration): boolean {
  return (
    declaration.getSourceFile().isDeclarationFile ||
    ts.findAncestor(declaration, (node) =>
      hasModifier(node as ts.Declaration, ts.ModifierFlags.Ambient),
    ) !== undefined
  );
}

/** The type that the compiler puts where it could not work one out; it passes for `any`. */
export function isUnresolved(type: ts.Type): boolean {
  const { intrinsicName } = type as { intrinsicName?: string };
  return intrinsicName === "error" || intrinsicName === "unresolved";
}

/** The doc comments that the parser hung on a node. */
export function jsDocOf(node: ts.Node): readonly ts.JSDoc[] {
  return (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
}

export function globalTypeSymbol(name: string, checker: ts.TypeChecker): ts.Symbol | undefined {
  return checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
}
