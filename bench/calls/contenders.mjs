/** Runs every time: the other contenders' results are checked against its own. */
export const BASELINE = "hand-written";

/** A contender enters a workload through a module of its name that exports the generic. */
export const CONTENDERS = [
  "dispatchgen",
  BASELINE,
  "visitor",
  "typed-function",
  "ts-pattern",
  "defmulti",
];
