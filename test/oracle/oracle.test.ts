import { expect, test } from "vitest";
import { IS_LONG } from "../support/mode.js";
import { range } from "./model.js";
import { trial } from "./trial.js";

// `npm run test:long` sets ORACLE_TRIALS. ORACLE_SEED replays the trial that a failure names,
// in the same mode, since that sets the trial's size.
const FIRST_SEED = Number(process.env.ORACLE_SEED ?? 101);
const TRIALS = Number(process.env.ORACLE_TRIALS ?? (process.env.ORACLE_SEED ? 1 : 2));
const GENERICS_A_TRIAL = IS_LONG ? 100 : 30;

/** The least that 100 generics must meet on average, so that a trial cannot pass by drawing nothing of note. */
const FLOORS = {
  calls: 30_000,
  "generics that build": 90,
  "generics that convert": 10,
  "generics that convert a rest argument": 1,
  "generics that run a next method": 10,
  "generics that give several outputs": 10,
  "generics that run an added method": 8,
  "generics that run a mirror": 5,
  "generics that run a mirror beside added methods": 0.5,
  "generics that tie at run time": 3,
  "ambiguous generics": 8,
  examples: 12,
  "examples with a conversion": 0.5,
  duplicates: 5,
  "unreachable methods": 20,
  "calls that compile": 500,
  "calls that compile and reach several methods": 100,
  "calls that do not compile": 50,
  "results for a look-alike": 20,
};

const totals: Record<string, number> = {};

test.each(range(TRIALS).map((index) => FIRST_SEED + index))(
  "dispatch, diagnostics, order and types agree with the oracle for seed %i",
  async (seed) => {
    const { faults, counts } = await trial(seed, GENERICS_A_TRIAL);
    for (const [name, count] of Object.entries(counts)) totals[name] = (totals[name] ?? 0) + count;
    expect(
      faults
        .slice(0, 5)
        .map(({ text }) => text)
        .join("\n\n"),
    ).toBe("");
  },
);

test.runIf(TRIALS > 1)("the trials met enough cases of every kind", async ({ annotate }) => {
  await annotate(JSON.stringify(totals));
  for (const [name, floor] of Object.entries(FLOORS))
    expect
      .soft(totals[name], name)
      .toBeGreaterThanOrEqual((floor * TRIALS * GENERICS_A_TRIAL) / 100);
});
