import { expect, test } from "vitest";
import { IS_LONG } from "../support/mode.js";
import { tower } from "./towers.js";
import { trial } from "./trial.js";

const SEED = Number(process.env.ORACLE_SEED ?? 7);
const GENERICS = Number(process.env.ORACLE_TOWERS ?? (IS_LONG ? 20 : 10));

test(`towers of conversions agree with the oracle for seed ${SEED}`, async () => {
  const { faults, counts } = await trial(SEED, GENERICS, tower);
  expect(
    faults
      .slice(0, 5)
      .map(({ text }) => text)
      .join("\n\n"),
  ).toBe("");
  expect(counts["generics that convert"]).toBeGreaterThanOrEqual(GENERICS / 2);
  expect(counts["examples with a conversion"]).toBeGreaterThan(0);
});
