/** The compiler's own view of a type, for the questions that sets of values cannot answer. */
export interface CompiledType {
  readonly isAssignableTo: (target: CompiledType) => boolean;
  /** Whether it is assignable to the union of these. */
  readonly fitsAmong: (targets: readonly CompiledType[]) => boolean;
  /** False only where no choice of type arguments could make it assignable. */
  readonly resembles: (target: CompiledType) => boolean;
}

/** The type arguments that the compiler infers for one call of a signature. */
export interface Instantiation {
  /** One of the signature's types, at these arguments. */
  readonly of: (type: CompiledType) => CompiledType;
  /** Whether the type depends on an argument that is a union or `unknown`. */
  readonly isLooseIn: (type: CompiledType) => boolean;
}

/** Passes `args` for some of a signature's `parameters`; `undefined` if they do not fit. */
export type Instantiate = (
  parameters: readonly CompiledType[],
  args: readonly CompiledType[],
) => Instantiation | undefined;
