import type { Place } from "../source/place.js";
import type { Reference } from "../source/reference.js";
import type { TypeText } from "../source/type-text.js";
import type { ArgumentType } from "./argument-type.js";
import type { Signature } from "./signature.js";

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
  /** What it declares `this` to be, if it uses the call's. */
  readonly thisType: TypeText | undefined;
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
