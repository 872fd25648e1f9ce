/** A span in a source file, with its line so that a code frame needs no second read. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly lineText: string;
}

/** How generated code names a declaration of the user's. */
export type Reference = GlobalReference | ImportedReference | HiddenReference;

export interface GlobalReference {
  readonly kind: "global";
  readonly path: readonly [string, ...string[]];
  /** True for a global that some run times lack, such as a DOM class. */
  readonly mayBeAbsent: boolean;
}

export interface ImportedReference {
  readonly kind: "imported";
  readonly specifier: string;
  /** The imported module's file. */
  readonly file: string;
  /** The export's name, or `*` for the module itself. */
  readonly exported: string;
  readonly members: readonly string[];
  readonly preferredName: string;
}

/** A declaration that cannot be imported: an error only once generated code needs it. */
export interface HiddenReference {
  readonly kind: "hidden";
  readonly name: string;
  readonly place: Place;
  readonly package: string | undefined;
  readonly isPackageReachable: boolean;
}

/** A type as source text, with the names in it left for the emitter to bind. */
export type TypeText = readonly (string | Reference | TypeParameterUse | CopiedType)[];

export interface TypeParameterUse {
  readonly kind: "type-parameter";
  readonly name: string;
  /** What stands in where the parameter is out of scope: its constraint. */
  readonly erased: TypeText;
}

/** An unexported alias or interface, which the generated module declares again. */
export interface CopiedType {
  readonly kind: "copied";
  readonly name: string;
  readonly keyword: "type" | "interface";
  /** What follows the name in each of its declarations. */
  readonly bodies: readonly TypeText[];
}

export function eraseTypeParameters(text: TypeText): TypeText {
  return text.flatMap((part) =>
    typeof part !== "string" && part.kind === "type-parameter"
      ? ["(", ...part.erased, ")"]
      : [part],
  );
}
