import { ts } from "ts-morph";
import {
  type CopiedType,
  eraseTypeParameters,
  type TypeParameterUse,
  type TypeText,
} from "../../dispatch/source/type-text.js";
import { isGenerated } from "../generated-overloads.js";
import type { References } from "./references.js";
import { declarationOf, resolveAlias, symbolOf } from "./symbols.js";

type Part = Exclude<TypeText[number], string>;

/** Thrown where a type names something that the generated module has no way to. */
class Unnameable extends Error {}

/** The printer escapes this character in every literal, so it can only be our own mark. */
const MARK = "\0";

export const BUILDER_FLAGS =
  ts.NodeBuilderFlags.NoTruncation |
  ts.NodeBuilderFlags.IgnoreErrors |
  ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const blank = ts.createSourceFile("blank.ts", "", ts.ScriptTarget.Latest);

/** Writes types so that they mean the same in the generated module as where they were declared. */
export class TypeWriter {
  readonly #checker: ts.TypeChecker;
  readonly #references: References;
  readonly #copies = new Map<ts.Symbol, CopiedType>();
  readonly #uses = new Map<ts.Symbol, TypeParameterUse>();
  readonly #spelling = new Set<ts.Symbol>();

  constructor(checker: ts.TypeChecker, references: References) {
    this.#checker = checker;
    this.#references = references;
  }

  /** As the user wrote it where that can be done, else as the compiler would; or `undefined`. */
  write(type: ts.Type, written: ts.TypeNode | undefined): TypeText | undefined {
    return (
      (written && this.#attempt(written)) ??
      this.#attempt(this.#checker.typeToTypeNode(type, undefined, BUILDER_FLAGS))
    );
  }

  /** A type parameter's declaration. A constraint that cannot be named is left out. */
  declare(parameter: ts.TypeParameter, form: "with default" | "without default"): TypeText {
    const node = declarationOf(parameter.symbol);
    const own =
      node && ts.isTypeParameterDeclaration(node) && isTypeScript(node) ? node : undefined;
    const isOwn = own && this.#checker.getTypeAtLocation(own) === parameter;
    const built = (): ts.TypeParameterDeclaration | undefined =>
      this.#checker.typeParameterToDeclaration(parameter, undefined, BUILDER_FLAGS);
    const attempt = (
      declaration: ts.TypeParameterDeclaration | undefined,
    ): TypeText | undefined => {
      if (form === "with default" || !declaration?.default) return this.#attempt(declaration);
      const constraint = this.#attempt(declaration.constraint);
      const isConst = declaration.modifiers?.some(
        ({ kind }) => kind === ts.SyntaxKind.ConstKeyword,
      );
      const start = `${isConst ? "const " : ""}${declaration.name.text}`;
      return declaration.constraint ? constraint && [`${start} extends `, ...constraint] : [start];
    };
    return (isOwn ? attempt(own) : undefined) ?? attempt(built()) ?? [parameter.symbol.name];
  }

  #attempt(node: ts.Node | undefined): TypeText | undefined {
    const known = this.#copies.size;
    try {
      return node && this.#print(node);
    } catch (fault) {
      if (!(fault instanceof Unnameable)) throw fault;
      for (const symbol of [...this.#copies.keys()].slice(known)) this.#copies.delete(symbol);
      return undefined;
    }
  }

  #print(root: ts.Node): TypeText {
    const parts: (Part | TypeText)[] = [];
    const isBuilt = root.pos < 0;
    const localNames = new Set<string>();
    const mark = (part: Part | TypeText): ts.Identifier =>
      ts.factory.createIdentifier(`${MARK}${parts.push(part) - 1}${MARK}`);
    const isLocal = (symbol: ts.Symbol): boolean =>
      isBuilt
        ? localNames.has(symbol.name)
        : ts.findAncestor(declarationOf(symbol), (node) => node.parent === root) !== undefined;

    /** A name, or its longest start that can be reached followed by the rest. */
    const bind = (name: ts.Node, meaning: "type" | "value"): ts.Identifier => {
      const [left, right] = ts.isQualifiedName(name)
        ? [name.left, name.right]
        : ts.isPropertyAccessExpression(name)
          ? [name.expression, name.name]
          : [undefined, name];
      if (!ts.isIdentifier(right)) throw new Unnameable();
      const symbol = this.#symbolAt(right);
      const isParameter =
        symbol &&
        symbol.flags & (ts.SymbolFlags.TypeParameter | ts.SymbolFlags.FunctionScopedVariable);
      if (!left && isParameter && isLocal(symbol)) return ts.factory.createIdentifier(right.text);
      const part = symbol && (this.#spelledOut(symbol) ?? this.#partFor(symbol, meaning));
      if (part) return mark(part);
      if (!left) throw new Unnameable();
      return ts.factory.createIdentifier(`${bind(left, meaning).text}.${right.text}`);
    };

    const visit = (node: ts.Node): ts.Node => {
      const { factory } = ts;
      const types = (list: ts.NodeArray<ts.TypeNode> | undefined): ts.TypeNode[] | undefined =>
        list?.map((each) => visit(each) as ts.TypeNode);
      if (isBuilt) {
        if (ts.isMappedTypeNode(node) || ts.isInferTypeNode(node))
          localNames.add(node.typeParameter.name.text);
        if (ts.isFunctionLike(node))
          for (const { name } of node.typeParameters ?? []) localNames.add(name.text);
        // The compiler's stand-in for a type too circular to write out.
        if (node.kind === ts.SyntaxKind.AnyKeyword && ts.getSyntheticLeadingComments(node))
          throw new Unnameable();
      }
      if (ts.isTypeReferenceNode(node)) {
        return factory.createTypeReferenceNode(
          bind(node.typeName, "type"),
          types(node.typeArguments),
        );
      }
      if (ts.isExpressionWithTypeArguments(node)) {
        return factory.createExpressionWithTypeArguments(
          bind(node.expression, "type"),
          types(node.typeArguments),
        );
      }
      if (ts.isTypeQueryNode(node)) {
        return factory.createTypeQueryNode(bind(node.exprName, "value"), types(node.typeArguments));
      }
      if (ts.isImportTypeNode(node)) {
        const module = !node.qualifier && !isBuilt && this.#checker.getSymbolAtLocation(node);
        const whole = module && this.#partFor(module, "value");
        const name = whole
          ? mark(whole)
          : bind(node.qualifier ?? node, node.isTypeOf ? "value" : "type");
        return node.isTypeOf
          ? factory.createTypeQueryNode(name, types(node.typeArguments))
          : factory.createTypeReferenceNode(name, types(node.typeArguments));
      }
      if (ts.isComputedPropertyName(node) && !ts.isLiteralExpression(node.expression)) {
        return factory.createComputedPropertyName(bind(node.expression, "value"));
      }
      if (ts.isStringLiteralLike(node)) {
        const literal = factory.createStringLiteral(node.text);
        // Half a surrogate pair cannot be written to a file as it is.
        return /\p{Surrogate}/u.test(node.text)
          ? literal
          : ts.setEmitFlags(literal, ts.EmitFlags.NoAsciiEscaping);
      }
      if (ts.isTypeLiteralNode(node)) {
        // Prettier keeps an object type broken over lines if it finds it so.
        const members = node.members.map((each) => visit(each) as ts.TypeElement);
        return ts.setEmitFlags(factory.createTypeLiteralNode(members), ts.EmitFlags.SingleLine);
      }
      if (ts.isThisTypeNode(node) && !ts.isInterfaceDeclaration(root)) throw new Unnameable();
      return ts.visitEachChild(node, visit, undefined);
    };

    const text = printer.printNode(
      ts.EmitHint.Unspecified,
      visit(root),
      isBuilt ? blank : root.getSourceFile(),
    );
    return text
      .split(MARK)
      .flatMap((piece, index): TypeText =>
        [index % 2 === 0 ? piece : (parts[Number(piece)] ?? [])].flat(),
      )
      .filter((piece) => piece !== "");
  }

  /** The body of a generated module's own alias, whose name may be another in the next round. */
  #spelledOut(symbol: ts.Symbol): TypeText | undefined {
    const node = declarationOf(symbol);
    if (!node || !ts.isTypeAliasDeclaration(node) || node.typeParameters) return undefined;
    if (this.#spelling.has(symbol) || !isGenerated(node, this.#checker)) return undefined;
    this.#spelling.add(symbol);
    try {
      return ["(", ...this.#print(node.type), ")"];
    } finally {
      this.#spelling.delete(symbol);
    }
  }

  #symbolAt(name: ts.Identifier): ts.Symbol | undefined {
    const built = name.pos < 0 ? symbolOf(name) : undefined;
    const original = ts.getParseTreeNode(name);
    const symbol = built ?? (original && this.#checker.getSymbolAtLocation(original));
    return symbol && resolveAlias(symbol, this.#checker);
  }

  #partFor(symbol: ts.Symbol, meaning: "type" | "value"): Part | undefined {
    if (symbol.flags & ts.SymbolFlags.TypeParameter) return this.#use(symbol);
    const reference = this.#references.to(symbol, meaning);
    if (reference.kind !== "hidden") return reference;
    return meaning === "type" ? this.#copy(symbol) : undefined;
  }

  #use(symbol: ts.Symbol): TypeParameterUse {
    let use = this.#uses.get(symbol);
    if (use) return use;
    // A constraint may name its own parameter, as in `T extends Comparable<T>`.
    this.#uses.set(symbol, { kind: "type-parameter", name: symbol.name, erased: ["any"] });
    const bound = this.#checker.getBaseConstraintOfType(
      this.#checker.getDeclaredTypeOfSymbol(symbol),
    );
    const erased = (bound && this.write(bound, undefined)) ?? ["unknown"];
    this.#uses.set(
      symbol,
      (use = { kind: "type-parameter", name: symbol.name, erased: eraseTypeParameters(erased) }),
    );
    return use;
  }

  #copy(symbol: ts.Symbol): CopiedType | undefined {
    const known = this.#copies.get(symbol);
    if (known) return known;
    const declarations = symbol.declarations ?? [];
    const isCopyable = (node: ts.Node): node is ts.TypeAliasDeclaration | ts.InterfaceDeclaration =>
      (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node)) &&
      (ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent));
    if (declarations.length === 0 || !declarations.every(isCopyable)) return undefined;

    const bodies: TypeText[] = [];
    const keyword = declarations.some(ts.isInterfaceDeclaration) ? "interface" : "type";
    // A generated module numbers clashing names. The numbers are dropped, so that rounds agree.
    const isNumbered = isGenerated(declarations[0], this.#checker);
    const name = isNumbered ? symbol.name.replace(/_?\d+$/, "") : symbol.name;
    const copy: CopiedType = { kind: "copied", name, keyword, bodies };
    this.#copies.set(symbol, copy);
    for (const declaration of declarations) {
      const [start, ...rest] = this.#print(declaration) as [string, ...TypeText];
      const opening = `${keyword} ${symbol.name}`;
      bodies.push([start.slice(start.indexOf(opening) + opening.length), ...rest]);
    }
    return copy;
  }
}

export function isTypeScript(node: ts.Node): boolean {
  return !(node.flags & ts.NodeFlags.JavaScriptFile);
}
