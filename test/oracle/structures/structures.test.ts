import { expect, test } from "vitest";
import { range } from "../model.js";
import { structureTrial, walkTrial } from "./trial.js";

// `npm run test:long` sets ORACLE_TRIALS. ORACLE_SEED replays the trial that a failure names.
const FIRST_SEED = Number(process.env.ORACLE_SEED ?? 1);
const TRIALS = Number(process.env.ORACLE_TRIALS ?? (process.env.ORACLE_SEED ? 1 : 2));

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

test.each(range(TRIALS).map((index) => FIRST_SEED + index))(
  "a recursive walk reads each object a few times, with seed %i",
  async (seed) => {
    const walks = await walkTrial(seed);
    expect(walks.filter(({ strays }) => strays > 0)).toEqual([]);
    expect(walks.filter(({ reads, objects }) => reads > 20 * objects)).toEqual([]);
    expect(walks.filter(({ calls }) => calls > 100).length).toBeGreaterThan(8);
  },
);
