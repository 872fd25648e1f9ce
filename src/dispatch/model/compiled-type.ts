/** The compiler's own view of a type, for the questions that sets of values cannot answer. */
export interface CompiledType {
  readonly display: () => string;
  readonly isAssignableTo: (target: CompiledType) => boolean;
  /** Whether it is assignable to the union of these. */
  readonly fitsAmong: (targets: readonly CompiledType[]) => boolean;
  /** False only where no choice of type arguments could make it assignable. */
  readonly resembles: (target: CompiledType) => boolean;
  /** The same with these type parameters at a bottom. */
  readonly lowered: (parameters: readonly CompiledType[], bottom: Bottom) => CompiledType;
}

/** A type argument whose values all others have too; for `never[]`, all other array types. */
export type Bottom = "never" | "never[]";

/** The type arguments that the compiler infers for one call of a signature. */
export interface Instantiation {
  /** One of the signature's types, at these arguments. */
  readonly of: (type: CompiledType) => CompiledType;
  /** Whether the type depends on an argument that is a union or `unknown`. */
  readonly isLooseIn: (type: CompiledType) => boolean;
}

/**
 * Passes `args` for some of a signature's `parameters`; `undefined` if they do not fit, unless that
 * is left `unchecked`.
 */
export type Instantiate = (
  parameters: readonly CompiledType[],
  args: readonly CompiledType[],
  fit?: "unchecked",
) => Instantiation | undefined;
