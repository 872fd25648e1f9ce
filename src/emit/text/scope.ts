import type {
  HiddenReference,
  ImportedReference,
  Reference,
} from "../../dispatch/source/reference.js";
import type { CopiedType, TypeText } from "../../dispatch/source/type-text.js";
import { toBindingName } from "../../util/identifiers.js";
import { compareText, groupBy } from "../../util/lists.js";
import { member } from "./code.js";
import { importStatements } from "./imports.js";
import type { Names } from "./names.js";
import {
  hasValue,
  SUPPORT_COMMENT,
  type SupportDeclaration,
  supportFor,
  supportText,
} from "./support.js";

interface Import {
  readonly reference: ImportedReference;
  readonly local: string;
  isValue: boolean;
}

export interface ScopeSettings {
  /** The main generated file, which references count from. */
  readonly file: string;
  readonly marksClasses: boolean;
  /** Set for a module that holds one generic of a split output. */
  readonly part?: {
    /** The same declaration as this module imports it. */
    readonly relocate: (reference: ImportedReference) => ImportedReference;
    /** The specifier of the module that holds the support code. */
    readonly support: string;
  };
}

/** The names of a generated module, and the imports and helpers behind them. */
export class Scope {
  /** Declarations that generated code needed but cannot import, with the generic that did. */
  readonly hidden: Map<HiddenReference, string> = new Map();
  /** Whether dispatchers may put a number on the prototypes of the project's own classes. */
  readonly marksClasses: boolean;
  /** The generic being written. */
  generic = "";

  readonly #names: Names;
  readonly #settings: ScopeSettings;
  readonly #exports = new Map<string, string>();
  readonly #locals = new Map<string, string>();
  readonly #imports = new Map<string, Import>();
  readonly #copies = new Map<CopiedType, string>();
  readonly #helpers = new Map<string, string>();
  readonly #support = new Map<string, string>();
  readonly #declarations: string[] = [];

  constructor(names: Names, settings: ScopeSettings) {
    this.#names = names;
    this.#settings = settings;
    this.marksClasses = settings.marksClasses;
  }

  /** A name that nothing else in the module has. */
  fresh(preferred: string): string {
    return this.#names.fresh(preferred);
  }

  /** The name within the module of one of its exports. */
  exported(name: string): string {
    const local = this.#names.forUser(name);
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
    this.#names.keepFree(name);
  }

  /** How to write a global, such as `Symbol`, whose name a class of the user's may have. */
  global(name: string): string {
    return this.#names.global(name);
  }

  value(reference: Reference): string {
    const [root = "", ...members] = this.#path(reference, true);
    const mayBreakOff = reference.kind === "imported" && reference.mayBeAbsent;
    const step = (name: string, index: number): string =>
      mayBreakOff && (index > 0 || !["*", "default"].includes(reference.exported))
        ? member(name).replace(/^\.?/, "?.")
        : member(name);
    return root + members.map(step).join("");
  }

  /** Whether the module imports a value already. */
  hasValue(reference: ImportedReference): boolean {
    return this.#imports.get(`${reference.specifier}\0${reference.exported}`)?.isValue === true;
  }

  type(text: TypeText): string {
    return text.map((part) => (typeof part === "string" ? part : this.#typePart(part))).join("");
  }

  /** The module's name for a declaration of `src/runtime`, which differs if the user has it. */
  support(name: string): string {
    let local = this.#support.get(name);
    if (local === undefined) this.#support.set(name, (local = this.fresh(name)));
    return local;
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

  /** The support code that the module needs. Call it once all the rest is written. */
  linkSupport(): { copied: string; imports: string[]; importedNames: string[] } {
    const { part } = this.#settings;
    // A dependent's declaration files can spell out an alias that is not exported, but would have
    // to import an exported one by a path that the library's `exports` may not offer.
    const isCopied = ({ kind }: SupportDeclaration): boolean => !part || kind === "alias";
    const needed = supportFor(this.#support.keys(), isCopied);
    const texts = needed
      .filter(isCopied)
      .map((each) =>
        supportText(each, ({ name, isGlobal }) =>
          isGlobal ? this.global(name) : this.support(name),
        ),
      );
    const bindings = needed
      .filter((each) => !isCopied(each))
      .map((each) => ({
        exported: each.name,
        name: this.support(each.name),
        isValue: hasValue(each),
      }));
    return {
      copied: texts.length > 0 ? [SUPPORT_COMMENT, ...texts].join("\n\n") : "",
      imports: part && bindings.length > 0 ? importStatements(part.support, bindings) : [],
      importedNames: bindings.map(({ exported }) => exported),
    };
  }

  /** The files that the module loads, in order. */
  loadedFiles(): string[] {
    const loaded = this.#bySpecifier().flatMap(([, imports]) =>
      imports.filter(({ isValue }) => isValue),
    );
    return [...new Set(loaded.map(({ reference }) => reference.file))];
  }

  importDeclarations(): string[] {
    return this.#bySpecifier().flatMap(([specifier, imports]) =>
      importStatements(
        specifier,
        imports.map(({ reference, local, isValue }) => ({
          exported: reference.exported,
          name: local,
          isValue,
        })),
      ),
    );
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
    const { file, part } = this.#settings;
    const own = reference.file === file ? this.#exports.get(reference.exported) : undefined;
    if (own !== undefined) return [own, ...reference.members];
    const key = `${reference.specifier}\0${reference.exported}`;
    const entry = this.#imports.get(key) ?? {
      reference: part?.relocate(reference) ?? reference,
      local: this.#names.forUser(reference.preferredName),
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
      this.#copies.set(part, (name = this.#names.forUser(part.name)));
      for (const body of part.bodies) this.declare([`${part.keyword} ${name}${this.type(body)}`]);
    }
    return name;
  }
}
