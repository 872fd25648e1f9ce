/** Runs every time: the other contenders' results are checked against its own. */
export const BASELINE = "hand-written";

/** The contenders that are generated, each with its options. */
export const GENERATED = {
  dispatchgen: {},
  marked: { markClasses: true },
  trusted: { trustTypes: true },
  both: { markClasses: true, trustTypes: true },
};

/** A contender enters a workload through a module of its name that exports the generic. */
export const CONTENDERS = [
  ...Object.keys(GENERATED),
  BASELINE,
  "ladder",
  "visitor",
  "typed-function",
  "ts-pattern",
  "defmulti",
  "mathjs",
];
