import { ts } from "ts-morph";
import { CARRIED_PREFIX } from "../../dispatch/model/manifest.js";
import { WHOLE_MODULE } from "../../dispatch/source/reference.js";
import { isRecord } from "../../project/packages/package-json.js";
import { stemOf } from "../../project/project.js";
import { sortBy } from "../../util/lists.js";
import { once } from "../../util/memo.js";
import type { Origins } from "../packages/origins.js";
import type { Loaded } from "../program/load.js";
import { suffixOf } from "../program/same-module.js";
import type { AccessPath, ExportIndex } from "./exports.js";
import { type ImportedName, importedNames, isKept } from "./import-syntax.js";
import { canRequire, isNodeModule, relativeSpecifiers } from "./specifiers.js";
import { resolveAlias } from "./symbols.js";

/** An import of the user's that the generated module could make too. */
interface UserImport extends Omit<AccessPath, "path"> {
  readonly written: ImportedName;
  readonly importer: ts.SourceFile;
  readonly exported: string;
  readonly symbol: ts.Symbol;
}

type UserAccessPath = AccessPath & { readonly via: UserImport };

/** Tests may run under a resolver of their own, so their imports prove nothing. */
const TEST_FILE = /\.(test|spec)\.[^/]+$|\/__tests__\//;
const IMPORTERS_PARSED = 20;

/**
 * How the project's own files import things. Declarations promise more ways than work when the
 * code runs, and a specifier may lead elsewhere then, so the user's way is the one to trust.
 */
export class UserImports {
  readonly #loaded: Loaded;
  readonly #origins: Origins;
  readonly #offersOf: ExportIndex;
  readonly #isOwn: (file: string) => boolean;
  readonly #tagged: ReadonlySet<string>;
  readonly #running = new Map<string, ReadonlySet<string>>();

  constructor(loaded: Loaded, offersOf: ExportIndex, isOwn: (file: string) => boolean) {
    const { own, others } = loaded.origins;
    this.#loaded = loaded;
    this.#origins = loaded.origins;
    this.#offersOf = offersOf;
    this.#isOwn = isOwn;
    this.#tagged = new Set([own, ...others].flatMap(({ tagged }) => tagged));
  }

  /** The user's way to a package's class or constant. */
  toPackage(symbol: ts.Symbol, isValue: boolean): AccessPath | undefined {
    return this.#pathsTo(symbol, isValue)[0];
  }

  /**
   * The user's way to a class or constant in the project's `file`, where that is a better one than
   * the file's own path, which always works.
   */
  toOwn(symbol: ts.Symbol, file: string): AccessPath | undefined {
    const accesses = this.#pathsTo(symbol, false);
    const tagged = accesses.filter(({ via }) => this.#tagged.has(via.importer.fileName));
    // The methods in a file mean that very file's classes, whichever variant an import leads to.
    const isTagged = this.#tagged.has(file);
    const switched = (isTagged ? tagged : accesses).find((access) => this.#hasVariants(access));
    // A library's dependents cannot resolve its aliases.
    if (switched || isTagged || this.#origins.carriesMethods) return switched;

    // An alias or an index file is used where every method agrees on it, and it is known to load.
    const [first] = tagged;
    if (!first || tagged.some(({ specifier }) => specifier !== first.specifier)) return undefined;
    if (first.specifier.startsWith("."))
      return first.file !== file && tagged.every(({ via }) => this.#isKept(via))
        ? first
        : undefined;
    return this.namesThatRun(first.specifier).size > 0 ? first : undefined;
  }

  /** The exports that the project's files take from a package or an alias when they run. */
  namesThatRun(specifier: string): ReadonlySet<string> {
    const { survey, config } = this.#origins.own.sources;
    let names = this.#running.get(specifier);
    if (!names) {
      const sources = (survey.importers.get(specifier) ?? [])
        .filter((file) => !TEST_FILE.test(file))
        .slice(0, IMPORTERS_PARSED)
        .flatMap((file) => this.#loaded.program.getSourceFile(file) ?? this.#parse(file));
      const kept = sources.flatMap((source) =>
        importedNames(source).filter(
          (each) => each.literal.text === specifier && isKept(each, source, config.options),
        ),
      );
      this.#running.set(specifier, (names = new Set(kept.map(({ exported }) => exported))));
    }
    return names;
  }

  #parse(file: string): ts.SourceFile {
    const text = this.#origins.resolver.host.readFile(file) ?? "";
    return ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  }

  /** Best first: those of the methods' own files, then those that are known to work. */
  #pathsTo(symbol: ts.Symbol, isValue: boolean): UserAccessPath[] {
    const accesses = this.#all().flatMap((via) =>
      this.#membersTo(symbol, via.symbol, isValue).map((members): UserAccessPath => ({
        ...via,
        path: [via.exported, ...members],
        via,
      })),
    );
    if (new Set(accesses.map(({ specifier, path }) => [specifier, ...path].join())).size < 2)
      return accesses;
    return sortBy(accesses, ({ via, path, specifier }) =>
      [
        Number(!this.#isKept(via)),
        Number(!this.#tagged.has(via.importer.fileName)),
        path.length,
        specifier,
        ...path,
      ].join(),
    );
  }

  #membersTo(target: ts.Symbol, holder: ts.Symbol, isValue: boolean): (readonly string[])[] {
    const { checker } = this.#loaded;
    if (holder === target) return [[]];
    if (holder.flags & ts.SymbolFlags.Module) {
      return (this.#offersOf(holder).get(target) ?? [])
        .filter(({ hasValue, isWhole }) => hasValue && !isWhole)
        .map(({ path }) => path)
        .filter((path) => !path.some((name) => name.startsWith(CARRIED_PREFIX)));
    }
    // A package may hand out its classes as the properties of one object.
    const isObject = holder.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property);
    if (!isValue || !isObject || !(target.flags & ts.SymbolFlags.Class)) return [];
    const property = checker.getTypeOfSymbol(holder).getProperty(target.name);
    const isClass =
      property && checker.getTypeOfSymbol(property) === checker.getTypeOfSymbol(target);
    return isClass ? [[target.name]] : [];
  }

  #isKept({ written, importer }: UserImport): boolean {
    return isKept(written, importer, this.#origins.own.sources.config.options);
  }

  /** Whether the specifier leads to another file on another platform. */
  #hasVariants({ specifier, file }: AccessPath): boolean {
    const { project, config } = this.#origins.own.sources;
    if (suffixOf(stemOf(file), config.options.moduleSuffixes) !== "") return true;
    const { name, imports, exports } = project.packageJson?.fields ?? {};
    if (specifier.startsWith("#")) return isConditional(imports, specifier);
    const isSelf = `${specifier}/`.startsWith(`${String(name)}/`);
    return isSelf && isConditional(exports, `.${specifier.slice(String(name).length)}`);
  }

  readonly #all = once((): UserImport[] => {
    const { program, checker, importsOf } = this.#loaded;
    const { own, resolver, mode } = this.#origins;
    const { project, config } = own.sources;
    const relative = relativeSpecifiers(this.#origins);
    const isGenerated = (file: string): boolean => file === project.module || resolver.isPart(file);
    const importers = program
      .getSourceFiles()
      .filter(({ fileName }) => this.#isOwn(fileName) && !isGenerated(fileName));
    return importers.flatMap((importer) => {
      const targets = new Map(
        importsOf(importer.fileName).map((each) => [each.literal, each.target]),
      );
      return importedNames(importer).flatMap((written) => {
        const file = targets.get(written.literal) ?? "";
        const { text } = written.literal;
        const isRelative = text.startsWith(".");
        const isSameFromHere = isRelative
          ? file !== "" && this.#isOwn(file) && !isGenerated(file)
          : file === "" ||
            resolver.resolve(text, project.module, config.options, mode)?.resolvedFileName === file;
        const exported = this.#formFromHere(written.exported, importer);
        const alias = isSameFromHere && checker.getSymbolAtLocation(written.name);
        if (!alias || exported === undefined) return [];
        const specifier = isRelative ? relative(file) : text;
        return [
          { specifier, file, exported, written, importer, symbol: resolveAlias(alias, checker) },
        ];
      });
    });
  });

  /** `default` and `*` mean one thing in an ES module under Node, and another in CommonJS. */
  #formFromHere(exported: string, importer: ts.SourceFile): string | undefined {
    if (exported === WHOLE_MODULE) {
      if (canRequire(this.#origins)) return exported;
      return isNodeModule(this.#origins) ? "default" : undefined;
    }
    const isAlike =
      isNodeModule(this.#origins) === isNodeModule(this.#origins, importer.impliedNodeFormat);
    return isAlike || !["default", "*"].includes(exported) ? exported : undefined;
  }
}

/** Whether an `imports` or `exports` map gives a choice of code for a key. */
function isConditional(map: unknown, key: string): boolean {
  const codeIn = (value: unknown): unknown[] =>
    isRecord(value)
      ? Object.entries(value).flatMap(([condition, each]) =>
          condition === "types" ? [] : codeIn(each),
        )
      : [value];
  if (!isRecord(map)) return false;
  const isBare = key === "." && !Object.keys(map).some((each) => each.startsWith("."));
  return Object.entries(isBare ? { ".": map } : map).some(([pattern, value]) => {
    const [start = "", end] = pattern.split("*");
    const matches = end === undefined ? key === start : key.startsWith(start) && key.endsWith(end);
    return matches && new Set(codeIn(value)).size > 1;
  });
}
