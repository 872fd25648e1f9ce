import { ts } from "ts-morph";
import { groupBy } from "../../dispatch/lists.js";
import { memoize, once } from "../../dispatch/memo.js";
import { declarationOf, hasModifier } from "../names/symbols.js";
import type { Classes } from "./classes.js";
import { baseTypesOf, hasFlag, isOptional, partsOf, targetOf } from "./inspect.js";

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

  /** Other classes whose instances the compiler accepts for this one's. */
  readonly lookalikes: (type: ts.Type) => ts.Type[] = memoize((type) => {
    const checker = this.#checker;
    const own = this.#classes.of(type)?.class;
    const needed = checker.getPropertiesOfType(type).filter((property) => !isOptional(property));
    const holders = needed.map(
      (property) => this.#byMember().get(this.#marks(property).at(-1) as string) ?? [],
    );
    const fewest =
      holders.sort((a, b) => a.length - b.length)[0]?.map((each) => each.type) ?? this.#all();
    return fewest.filter((other) => {
      if (own && this.#classes.of(other)?.class?.lineage.has(own)) return false;
      if (!isGeneric(other) && !isGeneric(type)) return checker.isTypeAssignableTo(other, type);
      // Some instantiation may fit, if the members are there.
      return needed.every((property) => {
        const match = checker
          .getPropertiesOfType(other)
          .find((each) => each.escapedName === property.escapedName);
        const isPrivate = hasModifier(
          property.valueDeclaration,
          ts.ModifierFlags.NonPublicAccessibilityModifier,
        );
        return match && (!isPrivate || match.valueDeclaration === property.valueDeclaration);
      });
    });
  });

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

  /** An index that spares comparing every class with every other. */
  readonly #byMember = once(() =>
    groupBy(
      this.#all().flatMap((type) =>
        this.#checker
          .getPropertiesOfType(type)
          .flatMap((property) => this.#marks(property).map((mark) => ({ mark, type }))),
      ),
      ({ mark }) => mark,
    ),
  );

  /** A member's name, then its name with its value if that is written as one literal. */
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

function isGeneric(type: ts.Type): boolean {
  return ((targetOf(type) as ts.InterfaceType).typeParameters?.length ?? 0) > 0;
}
