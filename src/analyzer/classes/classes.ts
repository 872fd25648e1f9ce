import { ts } from "ts-morph";
import { LIMITS } from "../../diagnostics/limits.js";
import type { Guard, Kind, NominalClass } from "../../dispatch/sets/value-set.js";
import { isDeclaredOnly, type Reference } from "../../dispatch/source/reference.js";
import { isInstalled } from "../../project/paths.js";
import { memoize } from "../../util/memo.js";
import {
  baseTypesOf,
  hasObjectFlag,
  isCallable,
  isGlobalNamed,
  partsOf,
  targetOf,
} from "../inspection/inspect.js";
import { UnreadableType } from "../inspection/unreadable.js";
import type { References } from "../names/references.js";
import { declarationOf, ownNameOf } from "../names/symbols.js";
import { placeOfDeclaration } from "../program/places.js";
import { fallbackMembersOf } from "./fallback-members.js";
import { extendsClauseOf, MergedClasses } from "./merged-classes.js";

/** How the instances of a class, or of a built-in with a constructor, are recognized. */
export interface Nominal {
  readonly symbol: ts.Symbol;
  readonly reference: Reference;
  readonly parent: Nominal | undefined;
  readonly kind: Kind;
  /** Itself or, if it is outside the single-inheritance tree, its nearest ancestor inside. */
  readonly class: NominalClass | undefined;
  /** `instanceof` tests for its ancestors outside that tree, and last for itself. */
  readonly guards: readonly Guard[];
  readonly depth: number;
}

/** Built-ins that have a constructor but are matched otherwise. */
const NOT_BY_INSTANCEOF = ["Object", "Function", "Array", "Symbol", "BigInt"];

export class Classes {
  readonly #checker: ts.TypeChecker;
  readonly #references: References;
  readonly #merged: MergedClasses;
  /** Every class met so far. */
  readonly met = new Set<ts.Symbol>();

  constructor(checker: ts.TypeChecker, references: References) {
    this.#checker = checker;
    this.#references = references;
    this.#merged = new MergedClasses(checker);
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

  readonly #ofSymbol: (symbol: ts.Symbol) => Nominal | undefined = memoize(
    (symbol: ts.Symbol): Nominal | undefined => {
      const checker = this.#checker;
      const declaration = declarationOf(symbol);
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const isClass = (symbol.flags & ts.SymbolFlags.Class) !== 0;
      if (!declaration || !(isClass || this.#hasConstructor(symbol, type))) return undefined;

      const way = this.#references.to(symbol, "tested");
      // With no class to ask at run time, it is read as an interface is.
      if (isDeclaredOnly(way)) return undefined;

      const parent = this.nearest(
        ts.isClassLike(declaration) ? this.#extended(declaration) : baseTypesOf(type, checker),
      );
      // The compiler's own work grows with the cube of the depth.
      if ((parent?.depth ?? 0) >= LIMITS.classDepth) throw new UnreadableType("classDepth");
      this.met.add(symbol);
      const name = ownNameOf(symbol) ?? "(anonymous class)";
      const reference =
        way.kind === "imported" && way.mayBeAbsent
          ? { ...way, fallbackMembers: fallbackMembersOf(type, checker) }
          : way;
      const kind = this.inheritedKind(type) ?? "object";
      const common = { symbol, reference, parent, kind, depth: (parent?.depth ?? 0) + 1 };
      const statics = checker.getPropertiesOfType(checker.getTypeOfSymbol(symbol));
      const isOutsideTree =
        parent?.guards.length ||
        statics.some(({ escapedName }) => (escapedName as string).startsWith("__@hasInstance@")) ||
        this.#merged.isTangled(symbol);
      if (!isOutsideTree) {
        const { isDeclarationFile, fileName } = declaration.getSourceFile();
        const isOwn =
          !isDeclarationFile && !isInstalled(fileName) && !this.#references.packageAround(fileName);
        return {
          ...common,
          class: subclassOf(parent?.class, { name, reference, isOwn }),
          guards: [],
        };
      }

      const bases = [parent, ...this.#merged.basesOf(symbol).map(this.#ofSymbol)];
      const place = placeOfDeclaration(declaration);
      const own: Guard = { name, place, reference, form: "instanceof", rejects: () => false };
      return {
        ...common,
        class: bases
          .map((base) => base?.class)
          .sort((a, b) => (b?.lineage.size ?? 0) - (a?.lineage.size ?? 0))[0],
        guards: [...new Set(bases.flatMap((base) => base?.guards ?? [])), own],
      };
    },
  );

  /**
   * The class whose own type this is, as `typeof Dog` or `DateConstructor` is, if it can be
   * imported.
   */
  staticOf(type: ts.Type): Nominal | undefined {
    const checker = this.#checker;
    const prototype =
      !this.of(type) && isCallable(type) ? type.getProperty("prototype") : undefined;
    const symbol = prototype && checker.getTypeOfSymbol(prototype).getSymbol();
    const isOwnType =
      symbol && symbol.flags & ts.SymbolFlags.Value && checker.getTypeOfSymbol(symbol) === type;
    const nominal = isOwnType ? this.#staticOfSymbol(symbol) : undefined;
    return nominal?.reference.kind === "hidden" ? undefined : nominal;
  }

  readonly #staticOfSymbol: (symbol: ts.Symbol) => Nominal = memoize((symbol: ts.Symbol) => {
    const instances = this.#ofSymbol(symbol);
    const base =
      instances?.parent?.symbol ??
      (instances?.kind === "array"
        ? this.#checker.resolveName("Array", undefined, ts.SymbolFlags.Value, false)
        : undefined);
    const parent = base && this.#staticOfSymbol(base);
    const reference = this.#references.to(symbol, "tested");
    const name = ownNameOf(symbol) ?? "(anonymous class)";
    return {
      symbol,
      reference,
      parent,
      kind: "function",
      class: subclassOf(parent?.class, { name, reference, isStatic: true }),
      guards: [],
      depth: (parent?.depth ?? 0) + 1,
    };
  });

  /** Not the class's base types, since an interface merged into it adds to those. */
  #extended(declaration: ts.ClassLikeDeclaration): readonly ts.Type[] {
    const clause = extendsClauseOf(declaration);
    const own = this.#checker.getTypeAtLocation(declaration).getSymbol();
    const isSound =
      own && baseTypesOf(this.#checker.getDeclaredTypeOfSymbol(own), this.#checker).length > 0;
    return clause && isSound ? partsOf(this.#checker.getTypeAtLocation(clause)) : [];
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

/** Whether every instance of one class is known to be one of another. */
export function descendsFrom(nominal: Nominal | undefined, base: Nominal | undefined): boolean {
  if (!nominal || !base) return false;
  const merged = base.guards.at(-1);
  return (
    nominal === base ||
    (merged !== undefined && nominal.guards.includes(merged)) ||
    descendsFrom(nominal.parent, base)
  );
}

function subclassOf(
  parent: NominalClass | undefined,
  own: Omit<NominalClass, "parent" | "lineage">,
): NominalClass {
  const lineage = new Set(parent?.lineage);
  const nominal = { ...own, parent, lineage };
  lineage.add(nominal);
  return nominal;
}

function isLocal(symbol: ts.Symbol): boolean {
  return ts.findAncestor(declarationOf(symbol)?.parent, ts.isFunctionLike) !== undefined;
}
