import { ts } from "ts-morph";
import { memoize } from "../../util/memo.js";
import { baseTypesOf } from "../inspection/inspect.js";
import { declarationOf, isAmbient } from "../names/symbols.js";

/**
 * A declaration file gives a class several bases by merging an interface into it: Node's `Duplex`
 * extends `Stream`, and is a `Readable` and a `Writable` too. Such classes do not form a tree.
 */
export class MergedClasses {
  readonly #checker: ts.TypeChecker;

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  /** Whether a class has merged bases, or is the merged base of a class in its file. */
  isTangled(symbol: ts.Symbol): boolean {
    const source = declarationOf(symbol)?.getSourceFile();
    if (!source?.isDeclarationFile || !(symbol.flags & ts.SymbolFlags.Class)) return false;
    return this.basesOf(symbol).length > 0 || this.#basesIn(source).has(symbol);
  }

  /** A class's merged bases that descend from its `extends` class. Any other is only a mixin. */
  basesOf(symbol: ts.Symbol): ts.Symbol[] {
    const checker = this.#checker;
    const declaration = declarationOf(symbol);
    if (!(symbol.flags & ts.SymbolFlags.Interface) || !declaration || !ts.isClassLike(declaration))
      return [];
    const clause = extendsClauseOf(declaration);
    const extended =
      clause && isAmbient(declaration) && checker.getTypeAtLocation(clause).getSymbol();
    const descends = (type: ts.Type): boolean =>
      baseTypesOf(type, checker).some((base) => base.getSymbol() === extended || descends(base));
    return baseTypesOf(checker.getDeclaredTypeOfSymbol(symbol), checker)
      .filter((base) => extended && descends(base))
      .flatMap((base) => base.getSymbol() ?? [])
      .filter(({ flags }) => flags & ts.SymbolFlags.Class);
  }

  readonly #basesIn = memoize((source: ts.SourceFile): Set<ts.Symbol> => {
    const found = new Set<ts.Symbol>();
    const visit = (node: ts.Node): void => {
      if (ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) return node.forEachChild(visit);
      const name = ts.isClassDeclaration(node) && node.heritageClauses && node.name;
      const symbol = name && this.#checker.getSymbolAtLocation(name);
      for (const base of symbol ? this.basesOf(symbol) : []) found.add(base);
    };
    source.forEachChild(visit);
    return found;
  });
}

export function extendsClauseOf(
  declaration: ts.ClassLikeDeclaration,
): ts.ExpressionWithTypeArguments | undefined {
  return declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    ?.types[0];
}
