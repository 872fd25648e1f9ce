import { ts } from "ts-morph";
import { CARRIED_PREFIX } from "../../dispatch/model/manifest.js";
import { WHOLE_MODULE } from "../../dispatch/source/reference.js";
import { isInside } from "../../project/paths.js";
import { sortBy, uniqueBy } from "../../util/lists.js";
import { once } from "../../util/memo.js";
import type { Origins } from "../packages/origins.js";
import type { Loaded } from "../program/load.js";
import { isLibFile } from "../program/source-files.js";
import { type AccessPath, exportIndex, type ExportIndex, type Offer } from "./exports.js";
import { PackageCode } from "./presence.js";
import { canRequire, isNodeModule, relativeSpecifiers, runsAsModule } from "./specifiers.js";
import { declarationOf, isAmbient, resolveAlias } from "./symbols.js";
import { UserImports } from "./user-imports.js";

/** A module that the generated one can import. */
interface Importable {
  readonly specifier: string;
  readonly module: ts.Symbol;
  readonly file: string;
  /** False where the import only works because a package manager hoisted the package. */
  readonly isDeclared: boolean;
  /** True for a file inside a package that does not offer it as an entry point. */
  readonly isDeep?: boolean;
}

/** Chooses the import that leads to an exported declaration. */
export class AccessPaths {
  readonly #loaded: Loaded;
  readonly #origins: Origins;
  readonly #isOwn: (file: string) => boolean;
  readonly #offersOf: ExportIndex;
  readonly #users: UserImports;
  readonly #relative: (file: string) => string;
  readonly #code: PackageCode;

  constructor(loaded: Loaded, isOwn: (file: string) => boolean) {
    this.#loaded = loaded;
    this.#origins = loaded.origins;
    this.#isOwn = isOwn;
    this.#offersOf = exportIndex(loaded.checker);
    this.#users = new UserImports(loaded, this.#offersOf, isOwn);
    this.#code = new PackageCode(loaded.origins, this.#users);
    this.#relative = relativeSpecifiers(loaded.origins);
  }

  /** To a declaration in the project's own `file`, whose `module` must export it. */
  toOwn(
    symbol: ts.Symbol,
    module: ts.Symbol,
    file: string,
    isValue: boolean,
  ): AccessPath | undefined {
    const from = { specifier: this.#relative(file), module, file, isDeclared: true };
    const [direct] = this.#direct(symbol, [from], undefined, isValue);
    return (direct && this.#isTested(symbol) && this.#users.toOwn(symbol, file)) || direct;
  }

  /** To a declaration in a package, whose folder is `home` if its methods are gathered. */
  toPackage(symbol: ts.Symbol, home: string | undefined, isValue: boolean): AccessPath | undefined {
    const [access] = this.#packagePaths(symbol, home, isValue);
    return access && isValue ? this.#loadable(access) : access;
  }

  /** As `toPackage`, for a class or constant in a test. The package's JavaScript may lack it. */
  toTested(symbol: ts.Symbol, home: string | undefined): AccessPath | "absent" | undefined {
    const declaration = declarationOf(symbol);
    const accesses = this.#packagePaths(symbol, home, true);
    const found =
      declaration && isAmbient(declaration)
        ? this.#code.presenceAlong(accesses, declaration.getSourceFile().fileName)
        : accesses.map(() => "present");
    const index = found.findIndex((each) => each !== "absent");
    const chosen = accesses[index];
    if (!chosen) return accesses.length > 0 ? "absent" : undefined;
    const access = this.#loadable(chosen);
    const isVouchedFor = accesses.some(
      ({ specifier }, at) => specifier === access.specifier && found[at] === "present",
    );
    if (found[index] !== "unsure" || (isVouchedFor && access.path.length > 1)) return access;
    // A named import of nothing stops an ES module from loading.
    const isSafe =
      ["default", "*", WHOLE_MODULE].includes(access.path[0]) ||
      this.#code.toleratesMissingNames(access) ||
      this.#users.namesThatRun(access.specifier).has(access.path[0]);
    return { ...access, path: isSafe ? access.path : ["*", ...access.path], mayBeAbsent: true };
  }

  /** Best first. */
  #packagePaths(symbol: ts.Symbol, home: string | undefined, isValue: boolean): AccessPath[] {
    const direct = this.#direct(symbol, this.#packageModules(), home, isValue);
    const written = this.#isTested(symbol) ? this.#users.toPackage(symbol, isValue) : undefined;
    const users = written && isValue && this.#isTypeOnly(symbol, written) ? undefined : written;
    // Published dependents import a class by the name that a library carries it under, which it
    // would lose inside a namespace.
    const keepsName = this.#origins.carriesMethods && users && users.path.length > 1;
    return !users ? direct : keepsName ? [...direct, users] : [users, ...direct];
  }

  /** Whether the module at the start of an access path offers it by `export type`. */
  #isTypeOnly(symbol: ts.Symbol, { file, path }: AccessPath): boolean {
    const { program, checker } = this.#loaded;
    const source = program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    const offers = (module && this.#offersOf(module).get(symbol)) ?? [];
    return offers.some((offer) => !offer.hasValue && offer.path.join() === path.join());
  }

  canImportFrom(directory: string): boolean {
    return this.#packageModules().some(({ file }) => isInside(file, directory));
  }

  /** Whether dispatch compares arguments with it, rather than calling it or only naming its type. */
  #isTested(symbol: ts.Symbol): boolean {
    if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum)) return true;
    if (!(symbol.flags & ts.SymbolFlags.Variable)) return false;
    const type = this.#loaded.checker.getTypeOfSymbol(symbol);
    return type.getConstructSignatures().length > 0 || type.getCallSignatures().length === 0;
  }

  /** The imports of these modules that lead to it, best first. */
  #direct(
    symbol: ts.Symbol,
    modules: readonly Importable[],
    home: string | undefined,
    isValue: boolean,
  ): AccessPath[] {
    const choices = modules.flatMap((from) => {
      const offers: readonly Offer[] =
        from.module === symbol
          ? [this.#offerOfItself(from)]
          : (this.#offersOf(from.module).get(symbol) ?? []);
      return offers
        .filter(({ hasValue }) => hasValue || !isValue)
        .map((offer) => ({ from, offer }));
    });
    const sorted = sortBy(choices, ({ from, offer: { path, hasValue } }) => {
      const demerits = [
        !from.isDeclared,
        from.isDeep === true,
        home !== undefined && !isInside(from.file, home),
        !hasValue,
        path.some((name) => name.startsWith(CARRIED_PREFIX)),
        path.length > 1,
        path.at(-1) !== symbol.name,
      ];
      return [
        ...demerits.map(Number),
        `${from.specifier.length}`.padStart(4),
        from.specifier,
      ].join();
    });
    return sorted.map(({ from, offer }) => ({
      specifier: from.specifier,
      file: from.file,
      path: this.#pathOf(offer, from),
    }));
  }

  /** `import * as` gives a namespace, which is neither the class nor the function of an `export =`. */
  #offerOfItself({ module }: Importable): Offer {
    const { checker } = this.#loaded;
    const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    const { flags } = assigned ? resolveAlias(assigned, checker) : module;
    return flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Function | ts.SymbolFlags.Interface)
      ? { path: ["default"], hasValue: true, isWhole: true }
      : { path: ["*"], hasValue: true };
  }

  /** What `default` gives of a CommonJS module depends on who imports it. */
  #pathOf({ path, isWhole }: Offer, { specifier, file }: Importable): AccessPath["path"] {
    const [exported, ...members] = path;
    if (exported !== "default") return path;
    if (isWhole) {
      const { hasInterop } = this.#origins.own.sources.config;
      return !hasInterop && canRequire(this.#origins) ? [WHOLE_MODULE, ...members] : path;
    }
    const isWrapped =
      this.#isCommonJsToNode(file) && this.#code.scriptOf({ specifier, file })?.format !== "module";
    return isWrapped ? ["default", ...path] : path;
  }

  /** Node hands an ES module the whole of `module.exports` as such a file's default. */
  #isCommonJsToNode(file: string): boolean {
    const source = this.#loaded.program.getSourceFile(file);
    return (
      isNodeModule(this.#origins) &&
      source?.impliedNodeFormat === ts.ModuleKind.CommonJS &&
      ts.isExternalModule(source)
    );
  }

  /** Goes by way of `default` to an export of a CommonJS package that Node cannot see by name. */
  #loadable(access: AccessPath): AccessPath {
    const { specifier, file, path } = access;
    const names = path[0] === "*" ? path.slice(1) : path;
    const [name] = names;
    if (name === undefined || name === "default" || name === WHOLE_MODULE) return access;
    const runs = (exported: string): boolean => this.#users.namesThatRun(specifier).has(exported);
    const mayRunUnderNode =
      runsAsModule(this.#origins) ||
      (this.#origins.own.sources.project.packageJson?.fields.type === "module" && runs("default"));
    if (!mayRunUnderNode || !this.#hasWholeAsDefault(specifier, file)) return access;
    const script = this.#code.scriptOf(access);
    // A name that the user's own code imports works, whatever runs that code.
    if (script?.format !== "commonjs" || script.names.has(name) || runs(name)) return access;
    return { ...access, path: ["default", ...names] };
  }

  /** Whether the compiler, too, takes a default import for the whole module. */
  #hasWholeAsDefault(specifier: string, file: string): boolean {
    const source = this.#loaded.program.getSourceFile(file);
    if (source && isNodeModule(this.#origins)) return this.#isCommonJsToNode(file);
    const from = this.#packageModules().find((each) => each.specifier === specifier);
    return from?.module.exports?.has(ts.InternalSymbolName.Default) === false;
  }

  /** The entry points of gathered packages, and the packages that tagged code imports. */
  readonly #packageModules = once((): Importable[] => {
    const { program, checker, importsOf } = this.#loaded;
    const { own, others, resolver, mode } = this.#origins;
    const entries = others.flatMap(({ entries: all, dependency }) =>
      all.flatMap(({ specifier, file, isDeep }) => {
        const source = program.getSourceFile(file);
        const module = source && checker.getSymbolAtLocation(source);
        return module
          ? [{ specifier, module, file, isDeep, isDeclared: dependency?.isDirect === true }]
          : [];
      }),
    );
    const { project, config } = own.sources;
    const imported = program.getSourceFiles().flatMap(({ fileName }) => {
      const isDeclared = this.#isOwn(fileName);
      if (isLibFile(fileName) || fileName === project.module || resolver.isPart(fileName))
        return [];
      return importsOf(fileName).flatMap(({ literal, target }) => {
        if (literal.text.startsWith(".") || literal.pos < 0) return [];
        const module = checker.getSymbolAtLocation(literal);
        const isSameFromHere =
          target === undefined ||
          resolver.resolve(literal.text, project.module, config.options, mode)?.resolvedFileName ===
            target;
        return module && isSameFromHere
          ? [{ specifier: literal.text, module, file: target ?? "", isDeclared }]
          : [];
      });
    });
    const all = [...entries, ...imported].sort(
      (a, b) => Number(b.isDeclared) - Number(a.isDeclared),
    );
    return uniqueBy(all, ({ specifier }) => specifier);
  });
}
