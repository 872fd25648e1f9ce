import type { CompiledType } from "../dispatch/model/compiled-type.js";
import type { Signature } from "../dispatch/model/signature.js";
import type { WantedParameter } from "../dispatch/model/wanted-parameter.js";
import type { Place } from "../dispatch/source/place.js";
import type { Edit } from "./diagnostic.js";

/** What a message must know of the sources to give advice that its reader can follow. */
export interface Advisor {
  /** False in an installed package. */
  readonly isEditable: (place: Place) => boolean;
  /** Where a type is declared, unless it is built in. */
  readonly placeOf: (type: CompiledType) => Place | undefined;
  /** The edits that export the declaration at a place; none where that cannot be done. */
  readonly exporting: (place: Place) => Edit[];
  /** Writes methods for one of the project's files, by preference that of a signature in `near`. */
  readonly suggest: (stubs: readonly Stub[], near: readonly Signature[]) => Suggestion;
}

/** A method for the user to add. */
export interface Stub {
  readonly generic: string;
  /** Those that follow `@method`. */
  readonly tags: readonly string[];
  /** What follows the generic in its name; by default, its parameter types. */
  readonly suffix?: string | undefined;
  readonly parameters: readonly WantedParameter[];
  /** The members of the union that it returns, or that type's text. */
  readonly result: readonly CompiledType[] | string;
  /** Its one statement; by default, one that throws. */
  readonly body?: string | undefined;
}

export interface Suggestion {
  readonly names: readonly string[];
  /** The imports that the methods need, then the methods, a line each. */
  readonly lines: readonly string[];
  /** The name of the file that they are written for, and the edits that put them there. */
  readonly file: string | undefined;
  readonly edits: readonly Edit[];
  /** Whether another diagnostic suggests the very same. */
  readonly isRepeated: boolean;
}
