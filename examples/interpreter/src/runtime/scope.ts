interface Variable {
  value: unknown;
  isConstant: boolean;
}

const UNINITIALIZED = Symbol("uninitialized");

/** The variables of one block or call. `this` is kept as one of them. */
export class Scope {
  readonly #variables = new Map<string, Variable>();
  readonly #parent: Scope | undefined;

  constructor(parent?: Scope) {
    this.#parent = parent;
  }

  /** Makes a variable that cannot be used until it is initialized. */
  reserve(name: string, isConstant: boolean): void {
    this.#variables.set(name, { value: UNINITIALIZED, isConstant });
  }

  initialize(name: string, value: unknown): void {
    const isConstant = this.#variables.get(name)?.isConstant ?? false;
    this.#variables.set(name, { value, isConstant });
  }

  has(name: string): boolean {
    return this.#find(name) !== undefined;
  }

  owns(name: string): boolean {
    return this.#variables.has(name);
  }

  get(name: string): unknown {
    return this.#usable(name).value;
  }

  set(name: string, value: unknown): void {
    const variable = this.#usable(name);
    if (variable.isConstant) throw new TypeError("Assignment to constant variable.");
    variable.value = value;
  }

  /** A sibling that starts from the same values, so that closures keep the old ones. */
  fork(): Scope {
    const sibling = new Scope(this.#parent);
    for (const [name, variable] of this.#variables) sibling.#variables.set(name, { ...variable });
    return sibling;
  }

  #find(name: string): Variable | undefined {
    return this.#variables.get(name) ?? (this.#parent && this.#parent.#find(name));
  }

  #usable(name: string): Variable {
    const variable = this.#find(name);
    if (!variable) throw new ReferenceError(`${name} is not defined`);
    if (variable.value === UNINITIALIZED) {
      throw new ReferenceError(`Cannot access '${name}' before initialization`);
    }
    return variable;
  }
}
