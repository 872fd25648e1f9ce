import type { ValueSet } from "../sets/value-set.js";
import type { TypeText } from "../source/type-text.js";
import type { CompiledType } from "./compiled-type.js";

/** A type that an argument is declared with. */
export interface ArgumentType {
  readonly display: string;
  readonly text: () => TypeText;
  /** The values of the type. Specificity and ambiguity are judged by these. */
  readonly values: ValueSet;
  /** What the dispatcher tests. It differs from `values` only where a `@guard` does the testing. */
  readonly tested: ValueSet;
  /** What the compiler accepts, which includes other classes with the same members. */
  readonly admitted: () => ValueSet;
  /** Its union members; itself alone if it is no union. */
  readonly members: () => readonly ArgumentType[];
  /** For an abstract class or interface, its known concrete classes. */
  readonly implementations: () => readonly ArgumentType[] | undefined;
  /** The project's concrete classes whose instances have this type. */
  readonly projectClasses: () => readonly ArgumentType[];
  /** True where a run-time test narrows to exactly this type, so that a call needs no cast. */
  readonly isExact: boolean;
  readonly compiled: CompiledType;
}
