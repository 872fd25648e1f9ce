import type { Arity } from "../../dispatch/ranking/arities.js";
import { range } from "../../dispatch/sets/sequence.js";
import type { Scope } from "../text/scope.js";

/** The calling convention that the functions of one dispatcher share. */
export interface Convention {
  /** Whether the number of outputs is the first parameter; without it, it is 1. */
  readonly takesCount: boolean;
  /** Whether some method or conversion declares a `this`, so that the call's is handed on. */
  readonly passesThis: boolean;
  /** Whether the rest array holds the named arguments too, so that a call can spread it whole. */
  readonly isPacked?: boolean;
}

/** The parameters of a function being written. It notes which are used, for `noUnusedParameters`. */
export class Frame {
  readonly #scope: Scope;
  readonly #convention: Convention;
  readonly #named: number;
  readonly #hasRest: boolean;
  readonly #used: Set<string>;

  constructor(
    scope: Scope,
    convention: Convention,
    { length, rest }: Arity,
    used: Set<string> = new Set(),
  ) {
    this.#used = used;
    this.#scope = scope;
    this.#convention = convention;
    this.#named = rest?.named ?? length;
    this.#hasRest = rest !== undefined;
  }

  /** The same function, within its branch for calls of one arity. */
  narrowedTo(arity: Arity): Frame {
    return new Frame(this.#scope, this.#convention, arity, this.#used);
  }

  /** Past the named ones, the array of the rest. */
  argument(position: number): string {
    return this.use(this.#nameAt(position));
  }

  count(): string {
    return this.#convention.takesCount ? this.use(this.#scope.local("nargout")) : "1";
  }

  /** How many named arguments stand at the start of the rest array. */
  packedCount(): number {
    return this.#hasRest && this.#convention.isPacked ? this.#named : 0;
  }

  /** The number of arguments given. */
  length(): string {
    if (this.#convention.isPacked) return `${this.use(this.#scope.local("rest"))}.length`;
    return this.#convention.takesCount ? "arguments.length - 1" : "arguments.length";
  }

  /** The arguments, as a call or an array literal lists them. */
  spread(): string[] {
    const rest = this.rest();
    const named = this.packedCount() > 0 ? [] : this.named();
    return rest ? [...named, `...${rest}`] : named;
  }

  /** The arguments that have a parameter each. */
  named(): string[] {
    return range(0, this.#named - 1).map((position) => this.argument(position));
  }

  /** The array of the others, if there is one. */
  rest(): string | undefined {
    return this.#hasRest ? this.argument(this.#named) : undefined;
  }

  /** The values to hand a helper whose parameters are `declare("array")`. */
  forward(): string[] {
    const [rest, packed] = [this.rest(), this.packedCount()];
    return [
      ...(this.#convention.takesCount ? [this.count()] : []),
      ...this.named(),
      ...(rest ? [packed > 0 ? `${rest}.slice(${packed})` : rest] : []),
    ];
  }

  use(name: string): string {
    this.#used.add(name);
    return name;
  }

  /** A parameter's name, with a leading underscore if the body has not used it. */
  marked(name: string): string {
    return this.#used.has(name) ? name : this.#scope.local(`_${name}`);
  }

  /** The parameter list. Call it once the body is written. */
  declare(rest: "spread" | "array", required: number = this.#named): string[] {
    const { takesCount, passesThis } = this.#convention;
    const named = range(0, this.#named - this.packedCount() - 1).map(
      (position) => `${this.marked(this.#nameAt(position))}${position < required ? "" : "?"}: any`,
    );
    return [
      ...(passesThis ? ["this: any"] : []),
      ...(takesCount ? [`${this.marked(this.#scope.local("nargout"))}: any`] : []),
      ...named,
      ...(this.#hasRest
        ? [`${rest === "spread" ? "..." : ""}${this.marked(this.#nameAt(this.#named))}: any[]`]
        : []),
    ];
  }

  /** Statements that name the packed arguments. Call it once the body is written. */
  unpack(): string[] {
    return range(0, this.packedCount() - 1)
      .filter((position) => this.#used.has(this.#nameAt(position)))
      .map((position) => `const ${this.#nameAt(position)} = ${this.rest()}[${position}];`);
  }

  #nameAt(position: number): string {
    if (position >= this.#named) return this.#scope.local("rest");
    return this.#scope.local("abcdefgh"[position] ?? `arg${position + 1}`);
  }
}
