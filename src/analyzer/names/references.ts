import path from "node:path";
import { ts } from "ts-morph";
import { type Report, startOf } from "../../diagnostics/diagnostic.js";
import { unimportablePath } from "../../diagnostics/messages/packages.js";
import { CARRIED_PREFIX } from "../../dispatch/model/manifest.js";
import type { ImportedReference, Reference } from "../../dispatch/source/reference.js";
import { isInstalled } from "../../project/dependencies.js";
import { isInside } from "../../project/disk.js";
import { stemOf } from "../../project/project.js";
import { toBindingName } from "../../util/identifiers.js";
import { compareText, uniqueBy } from "../../util/lists.js";
import { memoize, once } from "../../util/memo.js";
import type { Origin, Origins } from "../packages/origins.js";
import type { Loaded } from "../program/load.js";
import { placeOfDeclaration } from "../program/places.js";
import { isLibFile } from "../program/source-files.js";
import { exportIndex, type Offer } from "./exports.js";
import { isNodeModule, relativeSpecifiers } from "./specifiers.js";
import { declarationOf, hasModifier, ownNameOf, resolveAlias, symbolOf } from "./symbols.js";

export type Meaning = "value" | "type";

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

const ALWAYS_PRESENT = /\/lib\.es(5|2015)\b/;

/** Finds the way from the generated module to a declaration. */
export class References {
  readonly #loaded: Loaded;
  readonly #origins: Origins;
  readonly #report: Report;
  readonly #offersOf: ReturnType<typeof exportIndex>;
  readonly #relative: (file: string) => string;
  readonly #lookUp = {
    value: memoize((symbol: ts.Symbol) => this.#find(symbol, "value")),
    type: memoize((symbol: ts.Symbol) => this.#find(symbol, "type")),
  };

  constructor(loaded: Loaded, origins: Origins, report: Report) {
    this.#loaded = loaded;
    this.#origins = origins;
    this.#report = report;
    this.#offersOf = exportIndex(loaded.checker);
    this.#relative = relativeSpecifiers(origins);
  }

  to(symbol: ts.Symbol, meaning: Meaning): Reference {
    return this.#lookUp[meaning](resolveAlias(symbol, this.#loaded.checker));
  }

  /** The dependency that a file lies in, innermost first; none for the project's own files. */
  packageAround(file: string): Origin | undefined {
    const holds = (directory: string | undefined): boolean =>
      directory !== undefined &&
      isInside(file, directory) &&
      !isInstalled(file.slice(directory.length));
    const depth = (origin: Origin): number => origin.dependency?.packageJson.directory.length ?? 0;
    const own = this.#origins.own.sources.project.globBase;
    return this.#origins.others
      .filter((origin) => holds(origin.dependency?.packageJson.directory))
      .filter((origin) => !holds(own) || depth(origin) > own.length)
      .sort((a, b) => depth(b) - depth(a))[0];
  }

  #find(symbol: ts.Symbol, meaning: Meaning): Reference {
    const declaration = declarationOf(symbol);
    return (
      (declaration &&
        (this.#global(symbol, declaration) ??
          this.#imported(symbol, declaration, meaning) ??
          this.#member(symbol, declaration, meaning))) ??
      this.#hidden(symbol, declaration)
    );
  }

  #global(symbol: ts.Symbol, declaration: ts.Declaration): Reference | undefined {
    const { checker } = this.#loaded;
    const global = checker.resolveName(symbol.name, undefined, symbol.flags, false);
    if (!global || checker.getMergedSymbol(global) !== symbol) return undefined;
    const mayBeAbsent = !ALWAYS_PRESENT.test(declaration.getSourceFile().fileName);
    return { kind: "global", path: [symbol.name], mayBeAbsent };
  }

  /** A member of a namespace, enum or class, or a class expression, by way of what holds it. */
  #member(symbol: ts.Symbol, declaration: ts.Declaration, meaning: Meaning): Reference | undefined {
    const { checker } = this.#loaded;
    const { parent } = ts.isVariableDeclaration(declaration)
      ? declaration.parent.parent
      : declaration;
    if (!parent) return undefined;
    if (ts.isExpression(declaration) && !ts.isPropertyAccessExpression(declaration)) {
      // An arrow function returns the expression that is its body; it does not hold it.
      const isHeld = meaning === "value" && !ts.isFunctionLike(parent);
      const holder = isHeld ? symbolOf(parent) : undefined;
      return holder && holder !== symbol ? this.to(holder, meaning) : undefined;
    }
    const isStatic =
      ts.isClassLike(parent) &&
      hasModifier(declaration, ts.ModifierFlags.Static) &&
      !hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier) &&
      !symbol.name.startsWith("#");
    let holder: ts.Symbol | undefined;
    if (isStatic || ts.isEnumDeclaration(parent)) holder = symbolOf(parent);
    else if (ts.isModuleBlock(parent)) holder = symbolOf(parent.parent);
    else if (symbolOf(parent)?.name === "SymbolConstructor") {
      holder = checker.resolveName("Symbol", undefined, ts.SymbolFlags.Value, false);
    }
    const outer = holder && this.to(holder, isStatic ? "value" : meaning);
    if (outer?.kind === "global")
      return {
        ...outer,
        path: [...outer.path, symbol.name],
        mayBeAbsent: ts.isModuleBlock(parent),
      };
    // What a module's namespace exports is in the index already; anything else in it is private.
    if (outer?.kind !== "imported" || ts.isModuleBlock(parent)) return undefined;
    return { ...outer, members: [...outer.members, symbol.name] };
  }

  #imported(
    symbol: ts.Symbol,
    declaration: ts.Declaration,
    meaning: Meaning,
  ): Reference | undefined {
    const source = declaration.getSourceFile();
    const isOwn = this.#isOwn(source.fileName);
    const module = this.#loaded.checker.getSymbolAtLocation(source) ?? symbolOf(source);
    const modules: Importable[] =
      isOwn && module
        ? [
            {
              specifier: this.#relative(source.fileName),
              module,
              file: source.fileName,
              isDeclared: true,
            },
          ]
        : this.#packageModules();
    const home = this.packageAround(source.fileName)?.dependency?.packageJson.directory;
    const choices = modules.flatMap((from) => {
      const offers: readonly Offer[] =
        from.module === symbol
          ? [{ path: ["*"], hasValue: true }]
          : (this.#offersOf(from.module).get(symbol) ?? []);
      return offers
        .filter(({ hasValue }) => hasValue || meaning === "type")
        .map(({ path: names, hasValue }) => {
          const demerits = [
            !from.isDeclared,
            from.isDeep === true,
            home !== undefined && !isInside(from.file, home),
            !hasValue,
            names.some((name) => name.startsWith(CARRIED_PREFIX)),
            names.length > 1,
            names.at(-1) !== symbol.name,
          ];
          const rank = [
            ...demerits.map(Number),
            `${from.specifier.length}`.padStart(4),
            from.specifier,
          ].join();
          return { from, names, rank };
        });
    });
    const [best] = choices.sort((a, b) => compareText(a.rank, b.rank));
    if (!best) return undefined;
    const { specifier, file } = best.from;
    if (isOwn && meaning === "value" && /[#%?]/.test(specifier) && isNodeModule(this.#origins)) {
      this.#report(unimportablePath(placeOfDeclaration(declaration), specifier));
    }
    return this.#reference(symbol, best.names, specifier, file, isOwn ? source : undefined);
  }

  #reference(
    symbol: ts.Symbol,
    [exported, ...members]: Offer["path"],
    specifier: string,
    file: string,
    ownSource: ts.SourceFile | undefined,
  ): ImportedReference {
    const isItself = members.length === 0 && exported !== "*";
    const named = isItself
      ? ownNameOf(symbol)
      : /^(default|\*)$/.test(exported)
        ? undefined
        : exported;
    const preferredName = toBindingName(named ?? path.basename(stemOf(specifier)));
    // Node hands an ES module the whole of `module.exports` as a CommonJS file's default.
    const isWrapped =
      exported === "default" &&
      isNodeModule(this.#origins) &&
      ownSource?.impliedNodeFormat === ts.ModuleKind.CommonJS &&
      ts.isExternalModule(ownSource) &&
      !symbolOf(ownSource)?.exports?.has(ts.InternalSymbolName.ExportEquals);
    return {
      kind: "imported",
      specifier,
      file,
      exported,
      members: isWrapped ? ["default", ...members] : members,
      preferredName,
    };
  }

  #isOwn(file: string): boolean {
    return (
      !isInstalled(file, this.#origins.own.sources.project.directory) && !this.packageAround(file)
    );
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
      if (isLibFile(fileName) || fileName === project.module) return [];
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

  #hidden(symbol: ts.Symbol, declaration: ts.Declaration | undefined): Reference {
    const place = declaration
      ? placeOfDeclaration(declaration)
      : startOf(this.#origins.own.sources.project.module);
    const origin = this.packageAround(place.file);
    const installed = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(place.file)?.[1];
    return {
      kind: "hidden",
      name: ownNameOf(symbol) ?? "this anonymous declaration",
      place,
      package: origin?.packageName ?? installed,
      isPackageReachable: origin
        ? origin.entries.length > 0
        : this.#packageModules().some(({ file }) => file.includes(`/node_modules/${installed}/`)),
    };
  }
}
