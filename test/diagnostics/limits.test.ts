import { test } from "vitest";
import { method, times } from "../support/many-methods.js";
import { endsAtLimit } from "./limits.js";

test.each([
  ["parameters", [method(0, times(65, (index) => `a${index}: 1`).join(", "))]],
  ["outputs", ["/** @method f @outputs 1..1000000 */ export const m = (_: 1) => [1];"]],
  [
    "nesting",
    [
      "type T0 = 1;",
      ...times(500, (index) => `type T${index + 1} = { in: T${index} };`),
      method(0, "_: T500"),
    ],
  ],
  ["nested too deeply", [method(0, `_: ${"[".repeat(20_000)}1${"]".repeat(20_000)}`)]],
])("past the limit on %s, a run ends with a limit error", endsAtLimit);
