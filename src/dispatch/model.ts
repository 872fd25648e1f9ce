import type { Place, Reference, TypeText } from "./reference.js";
import { mapSequence } from "./sequence.js";
import { type Sequence, setOf, type ValueSet } from "./value-set.js";

/** A type that an argument is declared with. */
export interface ArgumentType {
  readonly display: string;
  readonly text: () => TypeText;
  /** The same for where its signature's type parameters are out of scope. */
  readonly erasedText: () => TypeText;
  /** The values that it stands for: what specificity and ambiguity go by. */
  readonly values: ValueSet;
  /** What the dispatcher tests. It differs from `values` only where a guard stands in. */
  readonly tested: ValueSet;
  /** The values that the compiler lets through: look-alike classes too. */
  readonly admitted: () => ValueSet;
  /** Its union members; itself alone if it is no union. */
  readonly members: () => readonly ArgumentType[];
  /** For an abstract class or interface, its known concrete classes. */
  readonly implementations: () => readonly ArgumentType[] | undefined;
  /** True where a run-time test narrows to exactly this type, so that a call needs no cast. */
  readonly isExact: boolean;
  readonly compiled: CompiledType;
}

/** The compiler's own view of a type, for the questions that sets of values cannot answer. */
export interface CompiledType {
  readonly isAssignableTo: (target: CompiledType) => boolean;
  /** False only where no choice of type arguments could make it assignable. */
  readonly resembles: (target: CompiledType) => boolean;
}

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

export interface OutputRange {
  readonly min: number;
  readonly max: number;
}

export const ONE_OUTPUT: OutputRange = { min: 1, max: 1 };

export interface Method extends Signature {
  readonly name: string;
  readonly package: string;
  readonly reference: Reference;
  /** Which of its function's signatures this is. */
  readonly overload: number;
  readonly priority: number;
  readonly outputs: OutputRange | undefined;
  readonly takesCount: boolean;
  readonly next: NextParameter | undefined;
}

export interface NextParameter {
  /** Whether it is declared with a `nargout` of its own. */
  readonly takesCount: boolean;
  /** Whether the method returns whatever the next one does, by a type parameter. */
  readonly passesResultOn: boolean;
}

export interface Conversion {
  readonly name: string;
  readonly package: string;
  readonly place: Place;
  readonly reference: Reference;
  readonly overload: number;
  readonly priority: number;
  readonly from: ArgumentType;
  readonly to: ArgumentType;
}

/** A generic's `@generic` declaration. */
export interface Contract extends Signature {
  readonly package: string;
  /** The type alias. */
  readonly reference: Reference;
  readonly isOpen: boolean;
}

export interface Generic {
  readonly name: string;
  readonly methods: readonly Method[];
  readonly conversions: readonly Conversion[];
  readonly contract: Contract | undefined;
  /** For an open generic that another package declares, that package's export. */
  readonly extended: Reference | undefined;
}

/** A `@guard`, as a library passes it on to its dependents. */
export interface GuardFunction {
  readonly name: string;
  readonly package: string;
  readonly reference: Reference;
  readonly overload: number;
}

export function outputsOf(method: Method): OutputRange {
  return method.outputs ?? ONE_OUTPUT;
}

/** Every argument list that a signature accepts, as a set of arrays. */
export function acceptedCalls({ parameters }: Signature): ValueSet {
  return setOf({ kind: "array", items: mapSequence(parameters, ({ type }) => type.values) });
}

/**
 * The parameter types in parentheses, such as `(Dog, ...Cat[])`. A library's carried exports are
 * named by a hash of this text, so changing it changes the stored format.
 */
export function describeParameters({ parameters }: Signature): string {
  const { head, required, rest, tail } = mapSequence(parameters, ({ type }) => type.display);
  const enclose = (type: string): string => (/[|&>] /.test(type) ? `(${type})` : type);
  const fixed = head.map((type, index) =>
    index < required ? type : `${enclose(type.replace(/ \| undefined$/, ""))}?`,
  );
  return `(${[...fixed, ...(rest ? [`...${enclose(rest)}[]`] : []), ...tail].join(", ")})`;
}

/** The type parameters that some text for a message speaks of. */
export function typeParametersIn(text: string, { typeParameters }: Signature): string[] {
  const words = new Set(text.match(/[\p{ID_Continue}$]+/gu));
  return typeParameters.map(({ name }) => name).filter((name) => words.has(name));
}

export function describeMethod(method: Method): string {
  return method.name + describeParameters(method);
}

export function describeOutputs({ min, max }: OutputRange): string {
  return min === max ? `${min}` : `${min}..${max === Infinity ? "" : max}`;
}
