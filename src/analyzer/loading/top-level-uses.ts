import { ts } from "ts-morph";
import type { Generic, Method } from "../../dispatch/model/generic.js";
import { allowsLength, atLength, entries } from "../../dispatch/sets/sequence.js";
import type { Place } from "../../dispatch/source/place.js";
import { partOf, partStems } from "../../project/parts.js";
import { extendsClauseOf } from "../classes/merged-classes.js";
import type { Declared } from "../declared.js";
import { sourceOf } from "../generic-types/compiled-types.js";
import { hasFlag, membersOf, upperBound } from "../inspection/inspect.js";
import { hasModifier, isAmbient, resolveAlias } from "../names/symbols.js";
import type { Loaded } from "../program/load.js";
import { placeOfDeclaration } from "../program/places.js";

export interface AnalyzedProgram {
  readonly loaded: Loaded;
  readonly declarations: readonly Declared[];
  readonly generics: readonly Generic[];
}

/** Code that runs as its file loads, and something in another file that must be there by then. */
export interface Use {
  readonly node: ts.Node;
  readonly isBaseClass: boolean;
  /** Whether the need comes of calling a generic. */
  readonly isOfGeneric: boolean;
  readonly needed: Needed;
}

interface Needed {
  readonly name: string;
  /** The file that must have finished loading. */
  readonly file: string;
  readonly place: Place;
}

/** How a piece of code came to be evaluated. */
interface Trail {
  /** The top-level expression that led here; none at the top level itself. */
  readonly from: ts.Node | undefined;
  readonly isOfGeneric: boolean;
  /** Whether the code is in another file of the cycle, whose own imports may not have loaded either. */
  readonly isAbroad: boolean;
}

/** The files that the generated module loads, itself and its `parts` too. */
interface Files {
  readonly all: ReadonlySet<string>;
  /** Those that load it in turn. */
  readonly cycle: ReadonlySet<string>;
  readonly parts: readonly string[];
}

/** The methods of arrays and maps that call their callback at once. Any other may keep it for later. */
const EAGER =
  /^(every|filter|find(Last)?(Index)?|flatMap|forEach|from|map|reduce(Right)?|some|sort|toSorted)$/;

const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.Null |
  ts.TypeFlags.Undefined;

/** An abstract interpreter of top-level code: finds what a file reads as it loads, following calls. */
export class UseFinder {
  readonly #sources: AnalyzedProgram;
  readonly #checker: ts.TypeChecker;
  readonly #files: Files;
  #file = "";
  #uses = new Map<string, Use>();
  #entered = new Set<ts.Node>();

  constructor(sources: AnalyzedProgram, files: Files) {
    this.#sources = sources;
    this.#checker = sources.loaded.checker;
    this.#files = files;
  }

  /** The first use of each thing. */
  usesIn(file: string): Use[] {
    [this.#file, this.#uses, this.#entered] = [file, new Map(), new Set()];
    const source = this.#sources.loaded.program.getSourceFile(file);
    const trail = { from: undefined, isOfGeneric: false, isAbroad: false };
    source?.forEachChild((node) => this.#evaluate(node, trail));
    return [...this.#uses.values()];
  }

  /**
   * The analysis may not have the generated text, and then a generic is an import that leads
   * nowhere.
   */
  genericAt(node: ts.Node): Generic | undefined {
    const { loaded, generics } = this.#sources;
    const { module } = loaded.origins.own.sources.project;
    const isMember = ts.isPropertyAccessExpression(node);
    const symbol = this.#checker.getSymbolAtLocation(isMember ? node.expression : node);
    const [alias] = symbol?.declarations ?? [];
    if (
      !symbol ||
      !alias ||
      !(isMember ? ts.isNamespaceImport(alias) : ts.isImportSpecifier(alias))
    )
      return undefined;
    const home = resolveAlias(symbol, this.#checker).declarations?.[0]?.getSourceFile().fileName;
    if (home !== undefined && home !== module && !this.#files.parts.includes(home))
      return undefined;
    const { name, propertyName = name } = alias as ts.ImportSpecifier;
    return generics.find((each) => each.name === (isMember ? node.name : propertyName).text);
  }

  #evaluate(node: ts.Node, trail: Trail): void {
    if (isInert(node)) return;
    const visit = (each: ts.Node | undefined): void => each && this.#evaluate(each, trail);
    if (ts.isFunctionLike(node) || (ts.isPropertyDeclaration(node) && !isStatic(node))) {
      if (ts.canHaveDecorators(node)) ts.getDecorators(node)?.forEach(visit);
      return visit(node.name && ts.isComputedPropertyName(node.name) ? node.name : undefined);
    }
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
      const generic = this.genericAt(node);
      if (generic) return this.#needGeneric(generic, node, trail);
      this.#read(this.#symbolAt(node), node, trail);
      return visit(ts.isIdentifier(node) ? undefined : node.expression);
    }
    ts.forEachChild(node, (child) => visit(isName(child) ? undefined : child));
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) this.#call(node, trail);
  }

  #symbolAt(node: ts.Node): ts.Symbol | undefined {
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? this.#checker.getShorthandAssignmentValueSymbol(node.parent)
      : this.#checker.getSymbolAtLocation(node);
    return symbol && resolveAlias(symbol, this.#checker);
  }

  #read(symbol: ts.Symbol | undefined, node: ts.Node, trail: Trail): void {
    const declaration = symbol?.valueDeclaration;
    if (!symbol || !declaration || !this.#isSetAtLoad(declaration)) return;
    const name = ts.getNameOfDeclaration(declaration)?.getText() ?? symbol.name;
    const place = placeOfDeclaration(declaration);
    this.#need({ name, file: place.file, place }, node, trail);
  }

  /** A function declaration is there from the start, and a `const enum` is usually written in. */
  #isSetAtLoad(declaration: ts.Declaration): boolean {
    const { isolatedModules, verbatimModuleSyntax } =
      this.#sources.loaded.program.getCompilerOptions();
    const isBinding = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
    const statement = isBinding ? ts.findAncestor(declaration, ts.isStatement) : declaration;
    const isInlined =
      ts.isEnumDeclaration(declaration) &&
      hasModifier(declaration, ts.ModifierFlags.Const) &&
      !isolatedModules &&
      !verbatimModuleSyntax;
    return (
      statement?.parent === declaration.getSourceFile() &&
      !ts.isFunctionDeclaration(declaration) &&
      !isInlined &&
      !isAmbient(declaration)
    );
  }

  #mayBeUnfinished(file: string, { isAbroad }: Trail): boolean {
    return (isAbroad ? this.#files.all : this.#files.cycle).has(file);
  }

  #need(needed: Needed, node: ts.Node, trail: Trail): void {
    const { from, isOfGeneric } = trail;
    const key = `${needed.file} ${needed.name}`;
    if (
      needed.file === this.#file ||
      !this.#mayBeUnfinished(needed.file, trail) ||
      this.#uses.has(key)
    )
      return;
    const clause = from ? undefined : ts.findAncestor(node, ts.isExpressionWithTypeArguments);
    const isBaseClass = clause !== undefined && ts.isHeritageClause(clause.parent);
    this.#uses.set(key, {
      node: isBaseClass ? clause : (from ?? node),
      isBaseClass,
      isOfGeneric,
      needed,
    });
  }

  #call(call: ts.CallExpression | ts.NewExpression, outer: Trail): void {
    const trail = { ...outer, from: outer.from ?? call };
    let callee: ts.Expression = call.expression;
    while (ts.isParenthesizedExpression(callee)) callee = callee.expression;
    const isEager = ts.isPropertyAccessExpression(callee) && EAGER.test(callee.name.text);
    const args = call.arguments ?? [];
    for (const each of [callee, ...(isEager ? args : [])]) {
      const generic = this.genericAt(each);
      if (generic) this.#dispatch(generic, each === callee ? args : undefined, trail);
      else if (ts.isFunctionLike(each)) this.#enter(each, trail);
      else for (const node of this.#symbolAt(each)?.declarations ?? []) this.#enter(node, trail);
    }
  }

  /** Evaluates what calling or constructing a declaration runs. */
  #enter(node: ts.Node | undefined, outer: Trail): void {
    const file = node?.getSourceFile().fileName ?? "";
    if (!node || this.#entered.has(node) || !this.#mayBeUnfinished(file, outer)) return;
    this.#entered.add(node);
    const trail = { ...outer, isAbroad: outer.isAbroad || file !== this.#file };
    if (ts.isVariableDeclaration(node)) return this.#enter(node.initializer, trail);
    if (ts.isFunctionLike(node)) {
      const { parameters, body, asteriskToken } = node as ts.FunctionLikeDeclaration;
      if (body && !asteriskToken)
        for (const each of [...parameters, body]) this.#evaluate(each, trail);
    }
    if (!ts.isClassLike(node)) return;
    const base = extendsClauseOf(node);
    this.#enter(base && this.#symbolAt(base.expression)?.valueDeclaration, trail);
    for (const member of node.members) {
      if (ts.isConstructorDeclaration(member)) this.#enter(member, trail);
      else if (ts.isPropertyDeclaration(member) && member.initializer && !isStatic(member))
        this.#evaluate(member.initializer, trail);
    }
  }

  /** A generic with members is a constant, unless another constant holds it. */
  #needGeneric({ name, contract, methods }: Generic, node: ts.Node, trail: Trail): void {
    if (!contract?.isOpen && !methods.some(({ outputs }) => outputs)) return;
    const { loaded, generics } = this.#sources;
    const isHeld = generics
      .flatMap((each) => each.methods)
      .some(({ heldGeneric: held }) => held?.kind === "imported" && held.exported === name);
    const place = (contract ?? methods[0])?.place;
    if (!place || isHeld) return;
    const { module } = loaded.origins.own.sources.project;
    const stem = partStems(generics.map((each) => each.name)).get(name) as string;
    const file = this.#files.parts.length > 0 ? partOf(module, stem) : module;
    this.#need({ name, file, place }, node, { ...trail, isOfGeneric: true });
  }

  /** A dispatcher may test an object against every class of its methods, and then runs one of them. */
  #dispatch(generic: Generic, args: readonly ts.Expression[] | undefined, outer: Trail): void {
    const checker = this.#checker;
    const [trail, call] = [{ ...outer, isOfGeneric: true, isAbroad: true }, outer.from as ts.Node];
    const types = args?.some(ts.isSpreadElement)
      ? undefined
      : args?.map((each) => checker.getTypeAtLocation(each));
    const isPrimitive = (type: ts.Type): boolean =>
      membersOf(type).every((member) => hasFlag(member, PRIMITIVE));
    const mayRun = ({ parameters }: Method): boolean =>
      !types ||
      (allowsLength(parameters, types.length) &&
        atLength(parameters, types.length).every(({ closed }, position) => {
          const [given, wanted] = [types[position] as ts.Type, sourceOf(closed.type.compiled)];
          return (
            checker.isTypeAssignableTo(given, wanted) || checker.isTypeAssignableTo(wanted, given)
          );
        }));

    const direct = generic.methods.filter(mayRun);
    if (direct.length === 0 || !types?.every(isPrimitive)) {
      const tested = generic.methods
        .flatMap(({ parameters }) => entries(parameters))
        .flatMap(({ type }) => membersOf(upperBound(sourceOf(type.compiled), checker)));
      for (const { symbol } of tested)
        if (symbol?.flags & ts.SymbolFlags.Class) this.#read(symbol, call, trail);
    }
    const run = direct.length > 0 ? direct : [...generic.methods, ...generic.conversions];
    for (const { symbol, place } of this.#sources.declarations) {
      if (!run.some((each) => each.place === place)) continue;
      this.#read(symbol, call, trail);
      for (const node of symbol.declarations ?? []) this.#enter(node, trail);
    }
  }
}

/** Whether nothing in a node is evaluated on the way to a normal end of loading. */
function isInert(node: ts.Node): boolean {
  return (
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
    (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isThrowStatement(node) ||
    (ts.isStatement(node) && ts.canHaveModifiers(node) && node.modifiers?.some(isDeclare) === true)
  );
}

function isDeclare({ kind }: ts.ModifierLike): boolean {
  return kind === ts.SyntaxKind.DeclareKeyword;
}

function isStatic(member: ts.ClassElement): boolean {
  return hasModifier(member, ts.ModifierFlags.Static);
}

/** Whether an identifier declares a name rather than reads one. */
function isName(node: ts.Node): boolean {
  const { name, propertyName } = node.parent as Partial<ts.BindingElement>;
  return (
    ts.isIdentifier(node) &&
    (node === name || node === propertyName) &&
    !ts.isShorthandPropertyAssignment(node.parent)
  );
}
