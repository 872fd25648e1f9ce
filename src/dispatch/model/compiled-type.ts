/** The compiler's own view of a type, for the questions that sets of values cannot answer. */
export interface CompiledType {
  readonly isAssignableTo: (target: CompiledType) => boolean;
  /** False only where no choice of type arguments could make it assignable. */
  readonly resembles: (target: CompiledType) => boolean;
}
