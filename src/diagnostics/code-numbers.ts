import type { Code } from "./diagnostic.js";

/** The numbers that compilers and editors show. They are public, so a new code takes the next. */
export const CODE_NUMBERS: Readonly<Record<Code, number>> = {
  ambiguous: 990001,
  duplicate: 990002,
  indistinguishable: 990003,
  erased: 990004,
  unreachable: 990005,
  "missing-method": 990006,
  "outside-generic": 990007,
  "closed-generic": 990008,
  "import-cycle": 990009,
  "not-exported": 990010,
  "unresolved-type": 990011,
  "bad-tag": 990012,
  stale: 990013,
  config: 990014,
  limit: 990015,
  "next-type": 990016,
};
