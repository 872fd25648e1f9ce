/** Runs every time: the other contenders' results are checked against its own. */
export const BASELINE = "hand-written";

/** dispatchgen with `"markClasses": true`. */
export const MARKED = "marked";

/** A contender enters a workload through a module of its name that exports the generic. */
export const CONTENDERS = [
  "dispatchgen",
  MARKED,
  BASELINE,
  "visitor",
  "typed-function",
  "ts-pattern",
  "defmulti",
  "mathjs",
];
