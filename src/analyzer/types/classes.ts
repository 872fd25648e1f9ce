import { ts } from "ts-morph";
import { LIMITS } from "../../diagnostics/limits.js";
import type { Guard, Kind, NominalClass } from "../../dispatch/sets/value-set.js";
import { memoize } from "../../util/memo.js";
import type { References } from "../names/references.js";
import { declarationOf, ownNameOf } from "../names/symbols.js";
import { placeOfDeclaration } from "../program/places.js";
import { baseTypesOf, hasObjectFlag, isGlobalNamed, partsOf, targetOf } from "./inspect.js";
import { UnreadableType } from "./unreadable.js";

/** How the instances of a class, or of a built-in with a constructor, are recognized. */
export interface Nominal {
  readonly symbol: ts.Symbol;
  readonly kind: Kind;
  /** The nearest class of its line that leaves `instanceof` as it is. */
  readonly class: NominalClass | undefined;
  /** One for each class of its line with a `Symbol.hasInstance`, its own last. */
  readonly guards: readonly Guard[];
  readonly depth: number;
}

/** Built-ins that have a constructor but are matched otherwise. */
const NOT_BY_INSTANCEOF = ["Object", "Function", "Array", "Symbol", "BigInt"];

export class Classes {
  readonly #checker: ts.TypeChecker;
  readonly #references: References;
  /** Every class met so far. */
  readonly met = new Set<ts.Symbol>();

  constructor(checker: ts.TypeChecker, references: References) {
    this.#checker = checker;
    this.#references = references;
  }

  /** The class that a type is the instance type of. */
  of(type: ts.Type): Nominal | undefined {
    const target = targetOf(type);
    const symbol = hasObjectFlag(target, ts.ObjectFlags.ClassOrInterface) && target.getSymbol();
    return symbol ? this.#ofSymbol(symbol) : undefined;
  }

  /** A mixin's class has no name outside its function, but what it extends may. */
  isMixin(type: ts.Type): boolean {
    const symbol = this.of(type)?.symbol;
    return (
      symbol !== undefined && ts.isClassLike(declarationOf(symbol) as ts.Node) && isLocal(symbol)
    );
  }

  /** The most derived class among some types and all that they extend. */
  nearest(types: readonly ts.Type[]): Nominal | undefined {
    const found = types.flatMap((type) => {
      const own = this.isMixin(type) ? undefined : this.of(type);
      return own ?? this.nearest(baseTypesOf(type, this.#checker)) ?? [];
    });
    return found.sort((a, b) => b.depth - a.depth)[0];
  }

  /** Whether a type's values are arrays or functions by inheritance. */
  inheritedKind(type: ts.Type): Kind | undefined {
    if (this.#checker.isArrayType(type)) return "array";
    if (isGlobalNamed(type, "Function", this.#checker)) return "function";
    return baseTypesOf(type, this.#checker)
      .map((base) => this.inheritedKind(base))
      .find((kind) => kind !== undefined);
  }

  readonly #ofSymbol = memoize((symbol: ts.Symbol): Nominal | undefined => {
    const checker = this.#checker;
    const declaration = declarationOf(symbol);
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const isClass = (symbol.flags & ts.SymbolFlags.Class) !== 0;
    if (!declaration || !(isClass || this.#hasConstructor(symbol, type))) return undefined;

    const parent = this.nearest(
      ts.isClassLike(declaration) ? this.#extended(declaration) : baseTypesOf(type, checker),
    );
    // The compiler's own work grows with the cube of the depth.
    if ((parent?.depth ?? 0) >= LIMITS.classDepth) throw new UnreadableType("classDepth");
    this.met.add(symbol);
    const name = ownNameOf(symbol) ?? "(anonymous class)";
    const reference = this.#references.to(symbol, "value");
    const common = {
      symbol,
      kind: this.inheritedKind(type) ?? "object",
      depth: (parent?.depth ?? 0) + 1,
    };
    const statics = checker.getPropertiesOfType(checker.getTypeOfSymbol(symbol));
    if (statics.some(({ escapedName }) => (escapedName as string).startsWith("__@hasInstance@"))) {
      const place = placeOfDeclaration(declaration);
      const guard: Guard = { name, place, reference, form: "instanceof", rejects: () => false };
      return { ...common, class: parent?.class, guards: [...(parent?.guards ?? []), guard] };
    }
    const lineage = new Set(parent?.class?.lineage);
    const nominal: NominalClass = {
      name,
      parent: parent?.class,
      lineage,
      reference,
    };
    lineage.add(nominal);
    return { ...common, class: nominal, guards: [] };
  });

  /** Not the class's base types, since an interface merged into it adds to those. */
  #extended(declaration: ts.ClassLikeDeclaration): readonly ts.Type[] {
    const clause = declaration.heritageClauses?.find(
      ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
    );
    const own = this.#checker.getTypeAtLocation(declaration).getSymbol();
    const isSound =
      own && baseTypesOf(this.#checker.getDeclaredTypeOfSymbol(own), this.#checker).length > 0;
    return clause?.types[0] && isSound
      ? partsOf(this.#checker.getTypeAtLocation(clause.types[0]))
      : [];
  }

  /** Whether an interface shares its name with a value that constructs it, as `Date` does. */
  #hasConstructor(symbol: ts.Symbol, type: ts.Type): boolean {
    const checker = this.#checker;
    if (!(symbol.flags & ts.SymbolFlags.Variable)) return false;
    if (NOT_BY_INSTANCEOF.some((name) => isGlobalNamed(type, name, checker))) return false;
    const value = checker.getTypeOfSymbol(symbol);
    const prototype = value.getProperty("prototype");
    const made = [
      ...value.getConstructSignatures().map((signature) => signature.getReturnType()),
      ...(prototype ? [checker.getTypeOfSymbol(prototype)] : []),
    ];
    const own = [type, ...baseTypesOf(type, checker)].map((each) => each.getSymbol());
    return made.some((each) => each.getSymbol() !== undefined && own.includes(each.getSymbol()));
  }
}

function isLocal(symbol: ts.Symbol): boolean {
  return ts.findAncestor(declarationOf(symbol)?.parent, ts.isFunctionLike) !== undefined;
}
