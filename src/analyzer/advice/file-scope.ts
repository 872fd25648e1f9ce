import path from "node:path";
import { ts } from "ts-morph";
import { WHOLE_MODULE } from "../../dispatch/source/reference.js";
import { isIdentifier } from "../../util/identifiers.js";
import { groupBy } from "../../util/lists.js";
import type { References } from "../names/references.js";
import { resolveAlias } from "../names/symbols.js";
import { isTypeScript } from "../names/type-text.js";
import type { Loaded } from "../program/load.js";

const ANY_MEANING = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace;

/** Names types in one of the user's files, and gathers the imports that this takes. */
export class FileScope {
  /** False once some type could not be named. */
  isComplete = true;
  readonly #source: ts.SourceFile;
  readonly #loaded: Loaded;
  readonly #references: References;
  readonly #imports = new Map<string, { specifier: string; exported: string }>();

  constructor(source: ts.SourceFile, loaded: Loaded, references: References) {
    this.#source = source;
    this.#loaded = loaded;
    this.#references = references;
  }

  nameOf(symbol: ts.Symbol, written: string): string {
    const { checker } = this.#loaded;
    const known =
      lookUp(written, this.#source, checker) === symbol
        ? written
        : checker
            .getSymbolsInScope(this.#source, ts.SymbolFlags.Alias)
            .find((each) => resolveAlias(each, checker) === symbol)?.name;
    if (known !== undefined) return known;
    const reference = this.#references.to(symbol, "type");
    if (reference.kind === "global") return ["globalThis", ...reference.path].join(".");
    if (reference.kind === "hidden") {
      this.isComplete = false;
      return written;
    }
    const { exported, members, preferredName: name } = reference;
    const specifier = specifierFrom(this.#source, reference.specifier, this.#loaded);
    const held = this.#imports.get(name);
    const isFree = held
      ? held.specifier === specifier && held.exported === exported
      : !lookUp(name, this.#source, checker);
    if (isFree && isIdentifier(exported)) {
      this.#imports.set(name, { specifier, exported });
      return [name, ...members].join(".");
    }
    const start = ["*", WHOLE_MODULE].includes(exported) ? [] : [exported];
    return [`import(${JSON.stringify(specifier)})`, ...start, ...members].join(".");
  }

  importLines(): string[] {
    return [...groupBy(this.#imports, ([, { specifier }]) => specifier)].map(([specifier, some]) =>
      typeImport(
        this.#source,
        some.map(([name, { exported }]) => (name === exported ? name : `${exported} as ${name}`)),
        specifier,
      ),
    );
  }
}

export function lookUp(
  name: string,
  source: ts.SourceFile,
  checker: ts.TypeChecker,
): ts.Symbol | undefined {
  const found = checker.resolveName(name, source, ANY_MEANING, false);
  return found && resolveAlias(found, checker);
}

/** A specifier of the generated module's, as another file must write it. */
export function specifierFrom(
  source: ts.SourceFile,
  specifier: string,
  { origins }: Loaded,
): string {
  if (!specifier.startsWith(".")) return specifier;
  const { dirname, join, relative } = path.posix;
  const target = join(dirname(origins.own.sources.project.module), specifier);
  const way = relative(dirname(source.fileName), target);
  return way.startsWith("../") ? way : `./${way}`;
}

export function typeImport(
  source: ts.SourceFile,
  names: readonly string[],
  specifier: string,
): string {
  const clause = `{ ${names.join(", ")} } from ${JSON.stringify(specifier)}`;
  return isTypeScript(source) ? `import type ${clause};` : `/** @import ${clause} */`;
}
