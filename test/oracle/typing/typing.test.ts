import { expect, test } from "vitest";
import { range } from "../model.js";
import { typingTrial } from "./trial.js";

// `npm run test:long` sets ORACLE_TRIALS. ORACLE_SEED replays the trial that a failure names.
const FIRST_SEED = Number(process.env.ORACLE_SEED ?? 1);
const TRIALS = Number(process.env.ORACLE_TRIALS ?? 1);
const GENERICS_A_TRIAL = 120;

/** The least that each trial must meet, so that it cannot pass by drawing nothing of note. */
const FLOORS = {
  "generics that build": 40,
  "calls that compile": 200,
  "calls that do not compile": 50,
  "calls on a T that compile": 50,
  "callbacks that compile": 10,
  "callbacks that do not compile": 20,
  "calls with type parameters": 30,
  "calls beside a fast path": 20,
  "calls with a wrapper": 30,
  "calls on unions held to their members": 15,
  "results held to their types": 800,
};

test.for(range(TRIALS).map((index) => FIRST_SEED + index))(
  "calls compile just where they have a method, and return their static type, for seed %i",
  async (seed, { annotate }) => {
    const { faults, counts } = await typingTrial(seed, GENERICS_A_TRIAL);
    await annotate(JSON.stringify(counts));
    expect(faults.slice(0, 8).join("\n\n"), `${faults.length} faults`).toBe("");
    for (const [name, floor] of Object.entries(FLOORS))
      expect.soft(counts[name], name).toBeGreaterThanOrEqual(floor);
  },
);
