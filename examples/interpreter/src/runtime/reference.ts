/** A variable, a property, or a value that is stored nowhere. */
export interface Reference {
  /** What `this` is when the value is called. */
  receiver?: unknown;
  get(): unknown;
  set?(value: unknown): void;
  delete?(): boolean;
}
