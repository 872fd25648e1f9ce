/** A span in a source file, with its line so that a code frame needs no second read. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly lineText: string;
}
