import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { MethodTable } from "./tables.js";

export interface OutputFile {
  readonly file: string;
  readonly text: string;
}

/** The result of generation, before anything is written. Plain data, so that it can be cached. */
export interface Generated {
  /**
   * The main module, then any parts, with the support code last. JavaScript files are each followed
   * by their `.d.ts`. None if there are errors.
   */
  readonly files: readonly OutputFile[];
  readonly diagnostics: readonly Diagnostic[];
  readonly generics: readonly MethodTable[];
  /** Prettier's settings, where code computes them and no file's state vouches for them. */
  readonly computedStyle?: string | undefined;
}
