import type {
  HiddenReference,
  ImportedReference,
  Reference,
} from "../../dispatch/source/reference.js";
import type { CopiedType, TypeText } from "../../dispatch/source/type-text.js";
import { isIdentifier, toBindingName } from "../../util/identifiers.js";
import { compareText, groupBy, sortBy } from "../../util/lists.js";
import { member, quote } from "./code.js";
import { supportCode, supportNames } from "./support.js";

/** The globals that generated code itself uses, and names that module systems keep. */
const GLOBALS =
  `Array Exclude Extract Function Infinity Math NaN Number Object Parameters Pick Promise
  RangeError Record Required ReturnType Symbol ThisParameterType TypeError WeakMap __esModule exports
  globalThis module require undefined`.split(/\s+/);

interface Import {
  readonly reference: ImportedReference;
  readonly local: string;
  isValue: boolean;
}

/** The names of a generated module, and the imports and helpers behind them. */
export class Scope {
  /** Declarations that generated code needed but cannot import, with the generic that did. */
  readonly hidden: Map<HiddenReference, string> = new Map();
  /** Names that were given out before it turned out that they must stay free. */
  readonly clashes: Set<string> = new Set();
  /** The generic being written. */
  generic = "";

  readonly #file: string;
  readonly #exports = new Map<string, string>();
  readonly #given = new Set<string>();
  readonly #free: Set<string>;
  readonly #suffixes = new Map<string, number>();
  readonly #locals = new Map<string, string>();
  readonly #imports = new Map<string, Import>();
  readonly #copies = new Map<CopiedType, string>();
  readonly #helpers = new Map<string, string>();
  readonly #support = new Set<string>();
  readonly #declarations: string[] = [];

  constructor(keptFree: Iterable<string>, file: string) {
    this.#file = file;
    this.#free = new Set([...GLOBALS, ...supportNames(), ...keptFree]);
  }

  /** A name that nothing else in the module has. */
  fresh(preferred: string): string {
    const base = toBindingName(preferred);
    let name = base;
    while (this.#given.has(name) || this.#free.has(name)) {
      const suffix = (this.#suffixes.get(base) ?? 1) + 1;
      this.#suffixes.set(base, suffix);
      name = `${base}${/\d$/.test(base) ? "_" : ""}${suffix}`;
    }
    this.#given.add(name);
    return name;
  }

  /** The name within the module of one of its exports. */
  exported(name: string): string {
    const local = this.fresh(name);
    this.#exports.set(name, local);
    return local;
  }

  /** A parameter or variable name that hides nothing, the same in every function. */
  local(preferred: string): string {
    let name = this.#locals.get(preferred);
    if (name === undefined) this.#locals.set(preferred, (name = this.fresh(preferred)));
    return name;
  }

  /** Marks a name that user text relies on: a global, or a type parameter. */
  keepFree(name: string): void {
    if (this.#given.has(name)) this.clashes.add(name);
    this.#free.add(name);
  }

  value(reference: Reference): string {
    const [root = "", ...members] = this.#path(reference, true);
    return root + members.map(member).join("");
  }

  type(text: TypeText): string {
    return text.map((part) => (typeof part === "string" ? part : this.#typePart(part))).join("");
  }

  /** A declaration from `src/runtime`. */
  support(name: string): string {
    this.#support.add(name);
    return name;
  }

  /** Declares a helper once, however often the same one is asked for. */
  helper(preferred: string, declare: (name: string) => readonly string[]): string {
    const key = declare("\0").join("\n");
    let name = this.#helpers.get(key);
    if (name === undefined) {
      this.#helpers.set(key, (name = this.fresh(preferred)));
      this.declare([key.replaceAll("\0", () => name as string)]);
    }
    return name;
  }

  declare(lines: readonly string[]): void {
    this.#declarations.push(lines.join("\n"));
  }

  /** The helpers and copied types declared since the last call. */
  takeDeclarations(): string[] {
    return this.#declarations.splice(0);
  }

  supportDeclarations(): string[] {
    return supportCode(this.#support);
  }

  /** The files that the module loads, in order. */
  loadedFiles(): string[] {
    const loaded = this.#bySpecifier().flatMap(([, imports]) =>
      imports.filter(({ isValue }) => isValue),
    );
    return [...new Set(loaded.map(({ reference }) => reference.file))];
  }

  importDeclarations(): string[] {
    return this.#bySpecifier().flatMap(([specifier, imports]) => {
      const from = `from ${quote(specifier)};`;
      const named = sortBy(imports, ({ local }) => local.toLowerCase()).filter(
        ({ reference }) => reference.exported !== "*",
      );
      const hasValue = named.some(({ isValue }) => isValue);
      const bindings = named.map(({ reference: { exported }, local, isValue }) => {
        const binding = exported === local ? local : `${exportName(exported)} as ${local}`;
        return hasValue && !isValue ? `type ${binding}` : binding;
      });
      return [
        ...imports
          .filter(({ reference }) => reference.exported === "*")
          .map(({ local, isValue }) => `import ${isValue ? "" : "type "}* as ${local} ${from}`),
        ...(named.length > 0
          ? [`import ${hasValue ? "" : "type "}{ ${bindings.join(", ")} } ${from}`]
          : []),
      ];
    });
  }

  /** Packages first, then the project's files. */
  #bySpecifier(): [string, Import[]][] {
    const isRelative = (specifier: string): number => (specifier.startsWith(".") ? 1 : 0);
    return [...groupBy(this.#imports.values(), ({ reference }) => reference.specifier)].sort(
      ([a], [b]) => isRelative(a) - isRelative(b) || compareText(a, b),
    );
  }

  #path(reference: Reference, isValue: boolean): readonly string[] {
    if (reference.kind === "hidden") {
      if (!this.hidden.has(reference)) this.hidden.set(reference, this.generic);
      return [toBindingName(reference.name)];
    }
    if (reference.kind === "global") {
      this.keepFree(reference.path[0]);
      return reference.path;
    }
    const own = reference.file === this.#file ? this.#exports.get(reference.exported) : undefined;
    if (own !== undefined) return [own, ...reference.members];
    const key = `${reference.specifier}\0${reference.exported}`;
    const entry = this.#imports.get(key) ?? {
      reference,
      local: this.fresh(reference.preferredName),
      isValue,
    };
    entry.isValue ||= isValue;
    this.#imports.set(key, entry);
    return [entry.local, ...reference.members];
  }

  #typePart(part: Exclude<TypeText[number], string>): string {
    if (part.kind === "type-parameter") {
      this.keepFree(part.name);
      return part.name;
    }
    if (part.kind !== "copied") {
      const [root = "", ...members] = this.#path(part, false);
      return root + members.map(member).join("");
    }
    let name = this.#copies.get(part);
    if (name === undefined) {
      this.#copies.set(part, (name = this.fresh(part.name)));
      for (const body of part.bodies) this.declare([`${part.keyword} ${name}${this.type(body)}`]);
    }
    return name;
  }
}

export function exportName(name: string): string {
  return isIdentifier(name) ? name : quote(name);
}
