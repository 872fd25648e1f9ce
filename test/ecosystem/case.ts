/** One package: some of its types, each with a value that the package really makes. */
export interface Case {
  readonly name: string;
  /** The type-only imports of the methods' file. */
  readonly types: string;
  /** The imports of the calling file. */
  readonly imports: string;
  /** Statements ahead of the values, which may await. */
  readonly setup?: string;
  /** Types, with an expression for a value whose most specific type here is that one. */
  readonly values: readonly (readonly [type: string, value: string])[];
  /** Guards from the manual's table of types that need one. */
  readonly guards?: readonly string[];
  /** Set for a package whose types mention the DOM's. */
  readonly needsDom?: boolean;
  /** Set for a package that CommonJS cannot import. */
  readonly isModuleOnly?: boolean;
}
