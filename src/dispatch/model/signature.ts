import { memoize } from "../../util/memo.js";
import { mapSequence } from "../sets/sequence.js";
import { type Sequence, setOf, type ValueSet } from "../sets/value-set.js";
import type { Place } from "../source/place.js";
import type { TypeText } from "../source/type-text.js";
import type { ArgumentType } from "./argument-type.js";
import type { Bottom, CompiledType, Instantiate } from "./compiled-type.js";

export interface Parameter {
  readonly name: string;
  readonly type: ArgumentType;
  /** `type` with its type parameters replaced so that the signature accepts the most. */
  readonly closed: ClosedType;
  /** `type` with one type parameter at a bottom type: the values common to all instantiations. */
  readonly lowered: (parameter: TypeParameter, bottom: Bottom) => ArgumentType;
}

/** A type that any overload can use, since it names no type parameter. */
export interface ClosedType {
  readonly type: ArgumentType;
  /** The parts of its union as they are written; itself alone if it is no union. */
  readonly alternatives: () => readonly Alternative[];
}

export interface Alternative {
  readonly type: ArgumentType;
  /** Several where the part is the name of another union. Each has text of its own. */
  readonly members: readonly ArgumentType[];
}

export interface TypeParameter {
  readonly name: string;
  /** Its declaration, such as `T extends Pet = Dog`. */
  readonly text: TypeText;
  /** The same with no default, so that it may stand before other type parameters. */
  readonly undefaulted: TypeText;
  readonly compiled: CompiledType;
  /** Whether it may stand for an array of anything. */
  readonly takesAnyArray: boolean;
  /** Whether only `next` or `nargout` decides it, which callers do not give. */
  readonly isHidden: boolean;
}

export interface Result {
  /** The members of the returned union. */
  readonly members: readonly TypeText[];
  /** `members` with type parameters widened, for overloads that do not declare them. */
  readonly erasedMembers: readonly TypeText[];
  /** `x is T` or `asserts x`, which holds only in the method's own overload. */
  readonly predicate: TypeText | undefined;
  readonly whole: CompiledType;
  /** The first output, which is the whole unless the method has `@outputs`. */
  readonly compiled: CompiledType;
  /** A type that holds the first output at any type arguments. */
  readonly erased: CompiledType;
  /** Whether the first output mentions type parameters. */
  readonly isGeneric: boolean;
  readonly isPromise: boolean;
  /** Whether it is an array type, or a union with one. */
  readonly takesEmptyArray: boolean;
  readonly display: string;
}

export interface Signature {
  readonly place: Place;
  readonly typeParameters: readonly TypeParameter[];
  readonly instantiate: Instantiate;
  readonly thisType: TypeText | undefined;
  /** The arguments that a caller gives: not `next` or `nargout`. */
  readonly parameters: Sequence<Parameter>;
  /** The same as source text. */
  readonly parameterList: readonly TypeText[];
  readonly result: Result;
  /** Whether it is a `@generic`'s, and in an interface that other packages can add signatures to. */
  readonly isMergeable: boolean;
  /** The lines of its doc comment, less our own tags. */
  readonly documentation: readonly string[];
}

/** Every argument list that a signature accepts, as a set of arrays. */
export const callsOf: (signature: Signature) => ValueSet = memoize(({ parameters }: Signature) =>
  setOf({ kind: "array", items: mapSequence(parameters, ({ type }) => type.values) }),
);

/** The type parameters that some text for a message speaks of. */
export function typeParametersIn(text: string, { typeParameters }: Signature): string[] {
  const words = new Set(text.match(/[\p{ID_Continue}$]+/gu));
  return typeParameters.map(({ name }) => name).filter((name) => words.has(name));
}
