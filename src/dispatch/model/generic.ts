import type { ValueSet } from "../sets/value-set.js";
import type { Place } from "../source/place.js";
import type { Reference } from "../source/reference.js";
import type { TypeText } from "../source/type-text.js";
import type { ArgumentType } from "./argument-type.js";
import type { NextParameter } from "./next-parameter.js";
import type { ClosedType, Signature } from "./signature.js";

export interface OutputRange {
  readonly min: number;
  readonly max: number;
}

export const ONE_OUTPUT: OutputRange = { min: 1, max: 1 };

export interface Method extends Signature {
  readonly name: string;
  readonly package: string;
  readonly reference: Reference;
  /** For a constant that holds one of the project's generics, that generic. */
  readonly heldGeneric: Reference | undefined;
  /** Which of its function's signatures this is. */
  readonly overload: number;
  readonly priority: number;
  readonly outputs: OutputRange | undefined;
  readonly takesCount: boolean;
  readonly next: NextParameter | undefined;
  /** Whether it is a `@diagonal` function at one choice of members. */
  readonly isDiagonal: boolean;
  /** Its place among the methods made from one `@diagonal` function, or from another generic. */
  readonly variant: number | undefined;
  /** Set where it stands for a `@symmetric` method with its first two arguments swapped. */
  readonly mirror?: Mirror | undefined;
}

/**
 * A mirror is a `@symmetric` method with its first two arguments swapped. It keeps the written
 * method's name, place and reference.
 */
export interface Mirror {
  readonly of: Method;
  readonly adapter: Adapter | undefined;
  /** The written method's place among those that were read from its signature. */
  readonly index: number;
  /** The function that a dependency exports for this mirror. */
  readonly published: Reference | undefined;
}

/** The function named in `@symmetric name`, which is applied to the mirror's result. */
export interface Adapter {
  readonly name: string;
  readonly reference: Reference;
}

export interface Conversion {
  readonly name: string;
  readonly package: string;
  readonly place: Place;
  readonly reference: Reference;
  readonly overload: number;
  readonly priority: number;
  /** What it declares `this` to be, if it uses the call's. */
  readonly thisType: TypeText | undefined;
  readonly from: ArgumentType;
  readonly to: ArgumentType;
  /** What callers may pass for it. */
  readonly source: ClosedType;
  /** What callers may pass when the result must fit `target`, if any type arguments allow that. */
  readonly sourceFor: (target: ArgumentType) => ClosedType | undefined;
}

/** A generic's `@generic` declaration, and its first call signature. */
export interface Contract extends Signature {
  readonly package: string;
  /** The type alias. */
  readonly reference: Reference;
  readonly isOpen: boolean;
  /** All its call signatures, in order. */
  readonly signatures: readonly Signature[];
}

/** A member that one package has merged into another's `Kinds[keyof Kinds]`. */
export interface AddedKind {
  /** The package and name of the interface. */
  readonly map: string;
  readonly key: string;
  readonly tested: ValueSet;
}

export interface Generic {
  readonly name: string;
  readonly methods: readonly Method[];
  readonly conversions: readonly Conversion[];
  readonly contract: Contract | undefined;
  /** For an open generic that another package declares, that package's export. */
  readonly extended: Reference | undefined;
  /** The kinds added to its parameters' unions, if other packages have dispatchers for it too. */
  readonly addedKinds?: readonly AddedKind[];
}

/** A `@guard`, as a library passes it on to its dependents. */
export interface GuardFunction {
  readonly name: string;
  readonly package: string;
  readonly reference: Reference;
  readonly overload: number;
}

/** What generated code calls. A constant that holds a generic may be unset in an import cycle. */
export function calleeOf(target: Method | Conversion): Reference {
  return ("heldGeneric" in target && target.heldGeneric) || target.reference;
}

export function outputsOf(method: Method): OutputRange {
  return method.outputs ?? ONE_OUTPUT;
}

/** Whether two methods are one function, so that it cannot matter which takes a call of both. */
export function areVariants(a: Method, b: Method): boolean {
  const isSameSignature = !a.isDiagonal || a.overload === b.overload;
  return (
    a.variant !== undefined &&
    b.variant !== undefined &&
    a.reference === b.reference &&
    !a.mirror === !b.mirror &&
    isSameSignature
  );
}

export function asWritten(method: Method): Method {
  return method.mirror?.of ?? method;
}

/** Whether a method returns the next one's result, or something made from it. */
export function isWrapper({ next }: Method): boolean {
  return next !== undefined && (next.passesResultOn || next.carries !== undefined);
}
