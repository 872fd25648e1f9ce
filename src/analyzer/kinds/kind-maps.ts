import { ts } from "ts-morph";
import { memoize } from "../../util/memo.js";
import { resolveAlias } from "../names/symbols.js";
import { isLibFile } from "../program/source-files.js";

/*
 * A kind map is an interface that stands for the union of its members' types, written
 * `Kinds[keyof Kinds]`, so that other packages can add to the union by merging into it. The
 * compiler's type keeps no trace of that, so it is read from the syntax.
 */

/** What a written type is made of, with aliases, unions and constraints unfolded. */
interface Unfolded {
  readonly maps: readonly ts.Symbol[];
  /** The types of the items of its arrays and records. */
  readonly items: readonly ts.Node[];
}

export class KindMaps {
  readonly #checker: ts.TypeChecker;

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  readonly unfold: (node: ts.Node) => Unfolded = memoize((root: ts.Node) => {
    const [maps, items] = [new Set<ts.Symbol>(), [] as ts.Node[]];
    const nodes = new Set([root]);
    for (const node of nodes) {
      const [map, item] = [this.#mapOf(node), itemOf(node)];
      if (map) maps.add(map);
      else if (item) items.push(item);
      else for (const inner of this.#standsFor(node)) nodes.add(inner);
    }
    return { maps: [...maps], items };
  });

  /** The kind maps that some written types lead to, at any depth. */
  reachedFrom(roots: readonly ts.Node[]): ts.Symbol[] {
    const maps = new Set<ts.Symbol>();
    const nodes = new Set(roots);
    for (const node of nodes) {
      const mentions = this.#mentionsIn(node);
      for (const map of mentions.maps) maps.add(map);
      for (const declaration of mentions.declarations) nodes.add(declaration);
    }
    return [...maps];
  }

  readonly #mentionsIn = memoize((root: ts.Node) => {
    const found = { maps: [] as ts.Symbol[], declarations: [] as ts.Node[] };
    const visit = (node: ts.Node): void => {
      // No test looks into a function.
      if (
        ts.isFunctionLike(node) &&
        !ts.isGetAccessor(node) &&
        !ts.isIndexSignatureDeclaration(node)
      )
        return;
      const map = this.#mapOf(node);
      if (map) found.maps.push(map);
      found.declarations.push(...this.#declarationsOf(node));
      ts.forEachChild(node, visit);
    };
    visit(root);
    return found;
  });

  #mapOf(node: ts.Node): ts.Symbol | undefined {
    if (!ts.isIndexedAccessTypeNode(node)) return undefined;
    const { objectType, indexType } = node;
    if (!ts.isTypeOperatorNode(indexType) || indexType.operator !== ts.SyntaxKind.KeyOfKeyword)
      return undefined;
    const [map, keyed] = [objectType, indexType.type].map((each) =>
      this.#checker.getTypeFromTypeNode(each).getSymbol(),
    );
    return map === keyed && map?.declarations?.some(isUsersInterface) ? map : undefined;
  }

  #standsFor(node: ts.Node): readonly ts.Node[] {
    if (ts.isUnionTypeNode(node)) return node.types;
    const isWrapper =
      ts.isParenthesizedTypeNode(node) ||
      ts.isJSDocVariadicType(node) ||
      ts.isJSDocOptionalType(node) ||
      (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword);
    if (isWrapper) return [node.type];
    return this.#declarationsOf(node).flatMap((each) => {
      if (ts.isTypeParameterDeclaration(each)) return each.constraint ?? [];
      return ts.isTypeAliasDeclaration(each) ? each.type : [];
    });
  }

  /** The aliases, interfaces and type parameters that a node names. */
  #declarationsOf(node: ts.Node): ts.Declaration[] {
    let name: ts.Node | undefined;
    if (ts.isTypeReferenceNode(node)) name = node.typeName;
    else if (ts.isExpressionWithTypeArguments(node)) name = node.expression;
    else if (ts.isImportTypeNode(node)) name = node.qualifier;
    const symbol = name && this.#checker.getSymbolAtLocation(name);
    return ((symbol && resolveAlias(symbol, this.#checker).declarations) ?? []).filter(
      (each) =>
        isUsersInterface(each) ||
        ts.isTypeParameterDeclaration(each) ||
        (ts.isTypeAliasDeclaration(each) && !isLibFile(each.getSourceFile().fileName)),
    );
  }
}

function isUsersInterface(node: ts.Node): boolean {
  return ts.isInterfaceDeclaration(node) && !isLibFile(node.getSourceFile().fileName);
}

function itemOf(node: ts.Node): ts.Node | undefined {
  if (ts.isArrayTypeNode(node)) return node.elementType;
  if (ts.isTypeLiteralNode(node)) return node.members.find(ts.isIndexSignatureDeclaration)?.type;
  if (!ts.isTypeReferenceNode(node) || !ts.isIdentifier(node.typeName)) return undefined;
  const isCollection = ["Array", "ReadonlyArray", "Record"].includes(node.typeName.text);
  return isCollection ? node.typeArguments?.at(-1) : undefined;
}

/** The type written on a parameter or property, in TypeScript or in JSDoc. */
export function writtenTypeOf(declaration: ts.Node | undefined): ts.Node | undefined {
  return declaration && ((declaration as { type?: ts.Node }).type ?? ts.getJSDocType(declaration));
}
