import { expect, test } from "vitest";
import { range } from "../model.js";
import { structureTrial } from "./trial.js";

// `npm run test:long` sets ORACLE_TRIALS. ORACLE_SEED replays the trial that a failure names.
const FIRST_SEED = Number(process.env.ORACLE_SEED ?? 1);
const TRIALS = Number(process.env.ORACLE_TRIALS ?? (process.env.ORACLE_SEED ? 1 : 3));

test.each(range(TRIALS).map((index) => FIRST_SEED + index))(
  "a value runs the best method whose type the compiler accepts it for, with seed %i",
  async (seed) => {
    const { faults, counts } = await structureTrial(seed, 80);
    expect(faults.slice(0, 2).join("\n\n")).toBe("");
    expect(counts.calls).toBeGreaterThan(500);
    expect(counts["calls with a near miss"]).toBeGreaterThan(300);
    expect(counts["recursive tests"]).toBeGreaterThan(3);
  },
);
