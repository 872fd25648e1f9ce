import { ANALYSIS_STEPS } from "../dispatch/sets/budget.js";

/** Documented in docs/rules.md. Each is far above real use and keeps a run within seconds. */
export const LIMITS = {
  methods: 5_000,
  parameters: 64,
  outputs: 64,
  typeDepth: 64,
  classDepth: 128,
  typeSize: 100_000,
  analysisSteps: ANALYSIS_STEPS,
} as const;
