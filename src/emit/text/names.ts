import { toBindingName } from "../../util/identifiers.js";

/** The globals that dispatchers and overloads spell out, and names that module systems keep. */
const GLOBALS = `Array Exclude Extract Infinity NaN Object Parameters Pick Promise Record ReturnType
  ThisParameterType WeakMap __esModule exports globalThis module require undefined`.split(/\s+/);

/** The names that a first attempt at writing a module found to be the user's. */
export interface ReservedNames {
  /** Names that the user's types rely on, and that nothing may hide: globals, type parameters. */
  readonly free: ReadonlySet<string>;
  /** Names of the user's generics, methods and types, which no helper may have. */
  readonly users: ReadonlySet<string>;
}

/**
 * Hygienic naming for one module. The user's names come to light only as the module is written, so
 * a helper may take one first. The module is then written again, with those names reserved.
 */
export class Names {
  /** Whether the module must be written again, with `reserved`. */
  hasClash = false;
  readonly reserved: { readonly free: Set<string>; readonly users: Set<string> };

  readonly #given = new Set<string>();
  readonly #givenToUser = new Set<string>();
  readonly #spelledOut = new Set<string>();
  readonly #suffixes = new Map<string, number>();

  constructor(earlier?: ReservedNames) {
    this.reserved = { free: new Set(earlier?.free ?? GLOBALS), users: new Set(earlier?.users) };
  }

  /** A name for something of ours, numbered if need be. */
  fresh(preferred: string): string {
    const base = toBindingName(preferred);
    let name = base;
    const taken = [this.#given, this.#spelledOut, this.reserved.free, this.reserved.users];
    while (taken.some((names) => names.has(name))) {
      const suffix = (this.#suffixes.get(base) ?? 1) + 1;
      this.#suffixes.set(base, suffix);
      name = `${base}${/\d$/.test(base) ? "_" : ""}${suffix}`;
    }
    this.#given.add(name);
    return name;
  }

  /** A name for something of the user's. It gives way to a global or a namesake, never to a helper. */
  forUser(preferred: string): string {
    const name = toBindingName(preferred);
    if (this.#givenToUser.has(name) || this.reserved.free.has(name)) return this.fresh(name);
    this.hasClash ||= this.#given.has(name) || this.#spelledOut.has(name);
    this.reserved.users.add(name);
    this.#givenToUser.add(name);
    this.#given.add(name);
    return name;
  }

  keepFree(name: string): void {
    this.hasClash ||= this.#given.has(name);
    this.reserved.free.add(name);
  }

  /** An expression for a global that works even where the module shadows its name, now or later. */
  global(name: string): string {
    if (this.#given.has(name) || this.reserved.users.has(name)) return `globalThis.${name}`;
    this.#spelledOut.add(name);
    return name;
  }
}
