import vm from "node:vm";
import { expect, test } from "vitest";
import { load } from "./program.js";

test("an added method is the nearer target, and its conversion gets the call's `this`", async () => {
  const { invert, Ratio } = await load();
  const context = { invert };
  expect(context.invert(2)).toBe("complex");
  invert.add([Ratio], (ratio) => ratio.scale);
  expect(context.invert(2)).toBe(context);
});

test("add takes built-ins from another realm", async () => {
  const { area } = await load();
  for (const type of [Date, Error, RangeError, Array]) area.add([type], () => type.name);
  const values = vm.runInNewContext("[new Date(), new Error(), new RangeError(), []]");
  expect(Array.from(values, (value) => area(value))).toEqual([
    "Date",
    "Error",
    "RangeError",
    "Array",
  ]);
});
