import type { Place } from "./place.js";

/** How generated code names a declaration of the user's. */
export type Reference = GlobalReference | ImportedReference | HiddenReference;

interface GlobalReference {
  readonly kind: "global";
  readonly path: readonly [string, ...string[]];
  /** True for a global that some run times lack, such as a DOM class. */
  readonly mayBeAbsent: boolean;
}

/** Stands for an export's name where the module is imported as `import x = require("x")`. */
export const WHOLE_MODULE = "export=";

export interface ImportedReference {
  readonly kind: "imported";
  readonly specifier: string;
  /** The imported module's file. */
  readonly file: string;
  /** The export's name, `*` for the module's namespace, or `WHOLE_MODULE`. */
  readonly exported: string;
  readonly members: readonly string[];
  readonly preferredName: string;
  /** Set where the module is an optional peer's, which may not be installed. */
  readonly isOptional?: boolean;
  /** Set where only the running program can tell whether the package's code has it. */
  readonly mayBeAbsent?: boolean;
  /** For a class that may be absent, the members that its instances are then known by. */
  readonly fallbackMembers?: readonly FallbackMember[];
}

/** A member's name, with JavaScript for its value if that is one literal. */
export type FallbackMember = readonly [name: string, literal?: string];

export function isDeclaredOnly(reference: Reference | undefined): boolean {
  return reference?.kind === "hidden" && reference.isDeclaredOnly;
}

/** A declaration that cannot be imported: an error only once generated code needs it. */
export interface HiddenReference {
  readonly kind: "hidden";
  readonly name: string;
  readonly place: Place;
  readonly package: string | undefined;
  readonly isPackageReachable: boolean;
  /** True where the user could not add an export, as in another's package. Dispatch does without it. */
  readonly isDeclaredOnly: boolean;
}
