import { ts } from "ts-morph";
import type { AddedKind } from "../../dispatch/model/generic.js";
import { installedPackageOf } from "../../project/paths.js";
import { groupBy, sortBy } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import type { Declared } from "../declared.js";
import { ifReadable } from "../inspection/unreadable.js";
import type { References } from "../names/references.js";
import type { Loaded } from "../program/load.js";
import type { ArgumentTypes } from "../types/argument-types.js";
import { KindMaps, writtenTypeOf } from "./kind-maps.js";
import { type OpenUnions, openUnions } from "./open-unions.js";

/** Declaration merging: what packages add to the interfaces that parameter types refer to. */
export class Merges {
  readonly open: OpenUnions;
  readonly #loaded: Loaded;
  readonly #references: References;
  readonly #declarations: readonly Declared[];
  readonly #byGeneric: Map<string, { readonly declared: Declared }[]>;
  readonly #kindMaps: KindMaps;

  constructor(loaded: Loaded, references: References, declarations: readonly Declared[]) {
    this.#loaded = loaded;
    this.#references = references;
    this.#declarations = declarations;
    this.#kindMaps = new KindMaps(loaded.checker);
    this.#byGeneric = groupBy(
      declarations.flatMap((declared) =>
        [...declared.tags.methodOf, ...declared.tags.contractOf].map((name) => ({
          name,
          declared,
        })),
      ),
      ({ name }) => name,
    );
    // Nobody adds to the unions of an application that keeps its generics to itself.
    const isShared = declarations.some(this.#isShared);
    this.open = isShared ? openUnions(this.#kindMaps, this.#nameOf) : (set) => set;
  }

  /** The kinds that the dispatchers of other packages may meet without knowing them. */
  addedKinds(generic: string, types: ArgumentTypes): AddedKind[] {
    const declarations = (this.#byGeneric.get(generic) ?? []).map(({ declared }) => declared);
    if (!declarations.some(this.#isShared)) return [];
    const { checker } = this.#loaded;
    const kinds = this.#mapsOf(declarations).flatMap((map) =>
      checker
        .getDeclaredTypeOfSymbol(map)
        .getProperties()
        .filter((member) => this.#homeOf(member) !== this.#homeOf(map))
        .flatMap((member) => {
          const tested = ifReadable(() =>
            types.of(checker.getTypeOfSymbol(member), () => []),
          )?.tested;
          if (!tested || tested.shapes.some((each) => each.class?.reference.kind === "hidden"))
            return [];
          return { map: this.#nameOf(map), key: member.name, tested };
        }),
    );
    return sortBy(kinds, ({ map, key }) => `${map} ${key}`);
  }

  /** The names of the kind maps and `@generic` interfaces that come from other packages. */
  foreignInterfaces(): string[] {
    const contracts = this.#declarations
      .filter(
        ({ tags, symbol }) => tags.contractOf.length > 0 && symbol.flags & ts.SymbolFlags.Interface,
      )
      .map(({ symbol }) => symbol);
    return [...this.#mapsOf(this.#declarations), ...contracts]
      .filter((symbol) => this.#homeOf(symbol) !== this.#loaded.origins.own.packageName)
      .map(({ name }) => name);
  }

  readonly #isShared = ({ isOwn, tags }: Declared): boolean => {
    const { isLibrary, carriesMethods } = this.#loaded.origins;
    return isLibrary || carriesMethods || tags.isOpen || !isOwn;
  };

  #mapsOf(declarations: readonly Declared[]): ts.Symbol[] {
    const parameters = declarations.flatMap(({ signature }) => signature.getParameters());
    return this.#kindMaps.reachedFrom(
      parameters.flatMap(({ valueDeclaration }) => writtenTypeOf(valueDeclaration) ?? []),
    );
  }

  /** What every package calls a kind map at run time. */
  readonly #nameOf = memoize((map: ts.Symbol): string => `${this.#homeOf(map)} ${map.name}`);

  /** The package that declares a symbol, rather than one that merges into it. */
  #homeOf({ declarations = [] }: ts.Symbol): string {
    const isMerge = (node: ts.Node): boolean => !!ts.findAncestor(node, ts.isModuleDeclaration);
    const first = declarations.find((each) => !isMerge(each)) ?? declarations[0];
    const file = first?.getSourceFile().fileName ?? "";
    const { own } = this.#loaded.origins;
    const installed = installedPackageOf(file);
    const isOwnFolder =
      installed?.directory === installedPackageOf(own.sources.project.directory)?.directory;
    return (
      this.#references.packageAround(file)?.packageName ??
      (isOwnFolder ? undefined : installed?.name) ??
      own.packageName
    );
  }
}
