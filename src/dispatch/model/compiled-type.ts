/** The compiler's own view of a type, for the questions that sets of values cannot answer. */
export interface CompiledType {
  readonly display: () => string;
  readonly isAssignableTo: (target: CompiledType) => boolean;
  /** Whether it is assignable to the union of these. */
  readonly fitsAmong: (targets: readonly CompiledType[]) => boolean;
  /** False only where no choice of type arguments could make it assignable. */
  readonly resembles: (target: CompiledType) => boolean;
  /** This type with `bottom` put in for these type parameters. */
  readonly lowered: (parameters: readonly CompiledType[], bottom: Bottom) => CompiledType;
}

/** A bottom type: `never` is a subtype of every type, and `never[]` of every array type. */
export type Bottom = "never" | "never[]";

/** The type arguments that the compiler infers for one call of a signature. */
export interface Instantiation {
  /** One of the signature's types, at these arguments. */
  readonly of: (type: CompiledType) => CompiledType;
  /** Whether the type depends on an argument that is a union or `unknown`. */
  readonly isLooseIn: (type: CompiledType) => boolean;
}

/**
 * Infers type arguments from `args` for some of a signature's `parameters`. The result is
 * `undefined` if the arguments do not fit, unless `fit` is "unchecked".
 */
export type Instantiate = (
  parameters: readonly CompiledType[],
  args: readonly CompiledType[],
  fit?: "unchecked",
) => Instantiation | undefined;
