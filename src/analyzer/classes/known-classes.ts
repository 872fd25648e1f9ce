import { ts } from "ts-morph";
import { isIdentifier } from "../../util/identifiers.js";
import { groupBy, sortBy } from "../../util/lists.js";
import { idOf, memoize, once } from "../../util/memo.js";
import {
  baseTypesOf,
  hasFlag,
  isOptional,
  partsOf,
  publicProperties,
  symbolKeyOf,
  targetOf,
} from "../inspection/inspect.js";
import { declarationOf, hasModifier, ownNameOf } from "../names/symbols.js";
import type { Classes } from "./classes.js";
import type { Original } from "./lookalike-files.js";

/** Questions about all the classes that a project is seen to have. */
export class KnownClasses {
  readonly #checker: ts.TypeChecker;
  readonly #classes: Classes;
  readonly #files: () => readonly ts.SourceFile[];

  constructor(checker: ts.TypeChecker, classes: Classes, files: () => readonly ts.SourceFile[]) {
    this.#checker = checker;
    this.#classes = classes;
    this.#files = files;
  }

  /**
   * The look-alikes of a class: those whose instances the compiler accepts for it, by their
   * members.
   */
  lookalikes(type: ts.Type): readonly ts.Type[] {
    const twin = this.#withSameMembers().get(this.#fingerprint(type))?.[0];
    return this.#accepted(isGeneric(type) ? type : (twin ?? type));
  }

  readonly #accepted = memoize((type: ts.Type): ts.Type[] => {
    const needed = type.getProperties().filter((property) => !isOptional(property));
    const holders = needed.map(
      (property) => this.#byMember().get(this.#marks(property).at(-1) as string) ?? [],
    );
    const fewest = holders.sort((a, b) => a.length - b.length)[0]?.map(({ twins }) => twins);
    return (fewest ?? [...this.#withSameMembers().values()])
      .filter(([other]) => this.#passesFor(other as ts.Type, type, needed))
      .flat();
  });

  #passesFor(other: ts.Type, type: ts.Type, needed: readonly ts.Symbol[]): boolean {
    if (!isGeneric(other) && !isGeneric(type)) return this.#checker.isTypeAssignableTo(other, type);
    // Some instantiation may fit, if the members are there.
    const members = new Map(other.getProperties().map((each) => [each.escapedName, each]));
    return needed.every((property) => {
      const match = members.get(property.escapedName);
      return (
        match && (!isNonPublic(property) || match.valueDeclaration === property.valueDeclaration)
      );
    });
  }

  /** Classes with the very same members, of which one can stand for all. */
  readonly #withSameMembers = once(() => groupBy(this.#all(), this.#fingerprint));

  readonly #fingerprint = memoize((type: ts.Type): string => {
    const isPlainField = (property: ts.Symbol): boolean =>
      (property.flags & ts.SymbolFlags.Property) !== 0 &&
      !isNonPublic(property) &&
      !isOptional(property);
    const members = type
      .getProperties()
      .map((property) =>
        isPlainField(property)
          ? `${property.name}:${idOf(this.#checker.getTypeOfSymbol(property))}`
          : idOf(property.valueDeclaration ?? property),
      );
    return `${isGeneric(type) ? idOf(targetOf(type)) : ""} ${members.sort().join()}`;
  });

  /** The classes met so far that have no private member, which would make them nominal. */
  originals(): Original[] {
    return [...this.#classes.met].flatMap((symbol) => {
      const type = this.#checker.getDeclaredTypeOfSymbol(symbol);
      const properties = publicProperties(type, this.#checker);
      if (properties.length < type.getProperties().length) return [];
      const names = properties
        .filter((each) => !isOptional(each) && !symbolKeyOf(each, this.#checker))
        .map(({ name }) => name);
      return [{ name: ownNameOf(symbol) ?? "", members: names.filter(isIdentifier) }];
    });
  }

  /** The concrete classes in the project's own files, by name. */
  ofProject(): ts.Type[] {
    const isOwn = ({ symbol }: ts.Type): boolean =>
      declarationOf(symbol)?.getSourceFile().isDeclarationFile === false;
    const own = this.#all().filter((type) => isOwn(type) && !isAbstract(type));
    return sortBy(own, ({ symbol }) => symbol.name);
  }

  /** The concrete classes that extend or implement a type. */
  implementations(type: ts.Type): ts.Type[] {
    const wanted =
      type.aliasSymbol && !this.#classes.of(type) ? type.aliasSymbol : type.getSymbol();
    return this.#all().filter(
      (each) => !isAbstract(each) && wanted !== undefined && this.#supertypes(each).has(wanted),
    );
  }

  readonly #supertypes: (type: ts.Type) => ReadonlySet<ts.Symbol | undefined> = memoize((type) => {
    const checker = this.#checker;
    const found = new Set([type]);
    for (const each of found) {
      const declaration = each.getSymbol()?.valueDeclaration;
      const clauses =
        declaration && ts.isClassLike(declaration) ? (declaration.heritageClauses ?? []) : [];
      const named = clauses.flatMap(({ types }) =>
        types.map((node) => checker.getTypeAtLocation(node)),
      );
      for (const parent of [...named, ...named.flatMap(partsOf), ...baseTypesOf(each, checker)])
        found.add(parent);
    }
    return new Set([...found].flatMap((each) => [each.getSymbol(), each.aliasSymbol]));
  });

  readonly #all = once((): ts.Type[] => {
    const visit = (node: ts.Node): void => {
      if (ts.isClassLike(node)) {
        const symbol = this.#checker.getTypeAtLocation(node).getSymbol();
        if (symbol) this.#classes.of(this.#checker.getDeclaredTypeOfSymbol(symbol));
      } else if (
        !ts.isFunctionLike(node) &&
        !ts.isInterfaceDeclaration(node) &&
        !ts.isTypeNode(node)
      ) {
        ts.forEachChild(node, visit);
      }
    };
    this.#files().forEach(visit);
    return [...this.#classes.met].map((symbol) => this.#checker.getDeclaredTypeOfSymbol(symbol));
  });

  /** An inverted index from members to classes, which spares comparing every pair. */
  readonly #byMember = once(() =>
    groupBy(
      [...this.#withSameMembers().values()].flatMap((twins) =>
        (twins[0] as ts.Type)
          .getProperties()
          .flatMap((property) => this.#marks(property).map((mark) => ({ mark, twins }))),
      ),
      ({ mark }) => mark,
    ),
  );

  /** A member's keys in the index: its name, and its name with its value if that is one literal. */
  #marks(property: ts.Symbol): string[] {
    const name = property.escapedName as string;
    const type =
      property.flags & ts.SymbolFlags.Property
        ? this.#checker.getTypeOfSymbol(property)
        : undefined;
    const isLiteral = type && hasFlag(type, ts.TypeFlags.StringOrNumberLiteral);
    return isLiteral ? [name, `${name}=${String((type as ts.LiteralType).value)}`] : [name];
  }
}

export function isAbstract(type: ts.Type): boolean {
  const symbol = type.getSymbol();
  return symbol !== undefined && hasModifier(declarationOf(symbol), ts.ModifierFlags.Abstract);
}

function isNonPublic({ valueDeclaration }: ts.Symbol): boolean {
  return hasModifier(valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier);
}

function isGeneric(type: ts.Type): boolean {
  return ((targetOf(type) as ts.InterfaceType).typeParameters?.length ?? 0) > 0;
}
