import path from "node:path";
import { ts } from "ts-morph";
import { type Report, startOf } from "../../diagnostics/diagnostic.js";
import { unimportablePath } from "../../diagnostics/messages/packages.js";
import { type Reference, WHOLE_MODULE } from "../../dispatch/source/reference.js";
import { installedPackageOf, isInside, isInstalled } from "../../project/paths.js";
import { stemOf } from "../../project/project.js";
import { toBindingName } from "../../util/identifiers.js";
import { memoize } from "../../util/memo.js";
import { scriptOf } from "../packages/entry-points.js";
import type { Origin, Origins } from "../packages/origins.js";
import { optionalPeerAround } from "../packages/publishing.js";
import type { Loaded } from "../program/load.js";
import { placeOfDeclaration } from "../program/places.js";
import { isLibFile } from "../program/source-files.js";
import { AccessPaths } from "./access-paths.js";
import type { AccessPath } from "./exports.js";
import { isNodeModule } from "./specifiers.js";
import {
  declarationOf,
  hasModifier,
  isAmbient,
  ownNameOf,
  resolveAlias,
  symbolOf,
} from "./symbols.js";

/** How a name is used. `tested` is a value that a run-time test needs, such as a class. */
type Meaning = "value" | "type" | "tested";

const ALWAYS_PRESENT = /\/lib\.es(5|2015)\b/;

/** Works out how the generated module can name a declaration: as a global, or by an import. */
export class References {
  readonly #loaded: Loaded;
  readonly #origins: Origins;
  readonly #report: Report;
  readonly #accessPaths: AccessPaths;
  readonly #lookUp = {
    value: memoize((symbol: ts.Symbol) => this.#find(symbol, "value")),
    tested: memoize((symbol: ts.Symbol) => this.#find(symbol, "tested")),
    type: memoize((symbol: ts.Symbol) => this.#find(symbol, "type")),
  };

  constructor(loaded: Loaded, origins: Origins, report: Report) {
    this.#loaded = loaded;
    this.#origins = origins;
    this.#report = report;
    this.#accessPaths = new AccessPaths(loaded, (file) => this.#isOwn(file));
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
      const isHeld = meaning !== "type" && !ts.isFunctionLike(parent);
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
    const outer = holder && this.to(holder, isStatic && meaning === "type" ? "value" : meaning);
    // Node's types keep a global namespace that no Node has.
    const isLacking =
      outer?.kind === "hidden"
        ? outer.isDeclaredOnly
        : outer?.kind === "global" && outer.path[0] === "NodeJS";
    if (isLacking && meaning === "tested") return this.#hidden(symbol, declaration, true);
    if (outer?.kind === "global")
      return {
        ...outer,
        path: [...outer.path, symbol.name],
        // A package may declare a well-known symbol of its own, such as `Symbol.observable`.
        mayBeAbsent:
          ts.isModuleBlock(parent) ||
          (!isLibFile(declaration.getSourceFile().fileName) && outer.path[0] === "Symbol"),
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
    const home = this.packageAround(source.fileName)?.dependency?.packageJson.directory;
    const isValue = meaning !== "type";
    // An own file that is no module can only describe a package, with `declare module`.
    const module = isOwn && (this.#loaded.checker.getSymbolAtLocation(source) ?? symbolOf(source));
    let access: AccessPath | "absent" | undefined;
    if (module) access = this.#accessPaths.toOwn(symbol, module, source.fileName, isValue);
    else if (meaning === "tested") access = this.#accessPaths.toTested(symbol, home);
    else access = this.#accessPaths.toPackage(symbol, home, isValue);
    if (access && meaning === "tested" && this.#hasNoCode(declaration)) access = "absent";
    if (access === "absent") return this.#hidden(symbol, declaration, true);
    if (!access) return undefined;
    const { specifier, file } = access;
    const [exported, ...members] = access.path;
    if (isValue && /^\..*[#%?]/.test(specifier) && isNodeModule(this.#origins)) {
      this.#report(unimportablePath(placeOfDeclaration(declaration), specifier));
    }
    return {
      kind: "imported",
      specifier,
      file,
      exported,
      members,
      preferredName: toBindingName(nameOf(access, symbol) ?? path.basename(stemOf(specifier))),
      ...(access.mayBeAbsent && { mayBeAbsent: true }),
      ...(!isOwn && optionalPeerAround(file, this.#origins) !== undefined && { isOptional: true }),
    };
  }

  /**
   * Whether a module of sources only declares it, or it is a symbol in a lone `.d.ts` of the
   * project's.
   */
  #hasNoCode(declaration: ts.Declaration): boolean {
    const source = declaration.getSourceFile();
    if (!isAmbient(declaration) || !ts.isExternalModule(source)) return false;
    if (!source.isDeclarationFile) return true;
    return (
      ts.isVariableDeclaration(declaration) &&
      this.#isOwn(source.fileName) &&
      declaration.type?.kind === ts.SyntaxKind.TypeOperator &&
      !this.#origins.resolver.host.fileExists(scriptOf(source.fileName))
    );
  }

  #isOwn(file: string): boolean {
    const home = this.#origins.own.sources.project.directory;
    return !isLibFile(file) && !isInstalled(file, home) && !this.packageAround(file);
  }

  #hidden(symbol: ts.Symbol, declaration: ts.Declaration | undefined, isAbsent = false): Reference {
    const place = declaration
      ? placeOfDeclaration(declaration)
      : startOf(this.#origins.own.sources.project.module);
    const origin = this.packageAround(place.file);
    const installed = this.#isOwn(place.file) ? undefined : installedPackageOf(place.file);
    const isPackageReachable = origin
      ? origin.entries.length > 0
      : installed !== undefined && this.#accessPaths.canImportFrom(installed.directory);
    // A library of methods can be asked to export what they need. Any other package is as it is.
    const isBeyondReach =
      declaration?.getSourceFile().isDeclarationFile === true &&
      !(origin && origin.tagged.length + origin.generated.length > 0);
    const isType = (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;
    return {
      kind: "hidden",
      name: ownNameOf(symbol) ?? "this anonymous declaration",
      place,
      package: origin?.packageName ?? installed?.name,
      isPackageReachable,
      isDeclaredOnly: isAbsent || (isBeyondReach && (isPackageReachable || !isType)),
    };
  }
}

/** The name that suits the imported binding, unless that is a whole module. */
function nameOf(
  { path: [exported, ...members] }: AccessPath,
  symbol: ts.Symbol,
): string | undefined {
  // `default.default` is a CommonJS file's default export, as Node hands it to an ES module.
  const isItself = members.length === 0 || (exported === "default" && members.join() === "default");
  if (isItself && exported !== "*") return ownNameOf(symbol);
  return ["default", "*", WHOLE_MODULE].includes(exported) ? undefined : exported;
}
