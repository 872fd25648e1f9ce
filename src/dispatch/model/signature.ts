import { memoize } from "../../util/memo.js";
import { mapSequence } from "../sets/sequence.js";
import { type Sequence, setOf, type ValueSet } from "../sets/value-set.js";
import type { Place } from "../source/place.js";
import type { TypeText } from "../source/type-text.js";
import type { ArgumentType } from "./argument-type.js";
import type { CompiledType } from "./compiled-type.js";

export interface Parameter {
  readonly name: string;
  readonly type: ArgumentType;
}

export interface Result {
  /** The members of the returned union. */
  readonly members: readonly TypeText[];
  /** The same for where its signature's type parameters are out of scope. */
  readonly erasedMembers: readonly TypeText[];
  /** `x is T` or `asserts x`, which holds only in the method's own overload. */
  readonly predicate: TypeText | undefined;
  /** The first output. */
  readonly compiled: CompiledType;
  /** Whether that mentions type parameters, which cannot be compared with another signature's. */
  readonly isGeneric: boolean;
  readonly display: string;
}

export interface Signature {
  readonly place: Place;
  /** Each declaration, such as `T extends Pet`. */
  readonly typeParameters: readonly { readonly name: string; readonly text: TypeText }[];
  readonly thisType: TypeText | undefined;
  /** The arguments that a caller gives: not `next` or `nargout`. */
  readonly parameters: Sequence<Parameter>;
  /** The same as source text. */
  readonly parameterList: readonly TypeText[];
  readonly result: Result;
  /** The lines of its doc comment, less our own tags. */
  readonly documentation: readonly string[];
}

/** Every argument list that a signature accepts, as a set of arrays. */
export function acceptedCalls({ parameters }: Signature): ValueSet {
  return setOf({ kind: "array", items: mapSequence(parameters, ({ type }) => type.values) });
}

/** The type parameters that some text for a message speaks of. */
export function typeParametersIn(text: string, { typeParameters }: Signature): string[] {
  const words = new Set(text.match(/[\p{ID_Continue}$]+/gu));
  return typeParameters.map(({ name }) => name).filter((name) => words.has(name));
}

export const callsOf: (signature: Signature) => ValueSet = memoize(acceptedCalls);
