import { test } from "vitest";
import { method, times } from "../support/many-methods.js";
import { endsAtLimit } from "./limits.js";

/** Says that no pigeon shares a hole, which is true of no call but takes exponential work to see. */
function pigeonholes(holes: number) {
  const call = (pinned: Record<number, string>) =>
    times((holes + 1) * holes, (index) => `a${index}: ${pinned[index] ?? "boolean"}`).join(", ");
  const homeless = times(holes + 1, (pigeon) =>
    call(
      Object.fromEntries(
        times(holes, (hole) => `${pigeon * holes + hole}`).map((index) => [index, "false"]),
      ),
    ),
  );
  const shared = times(holes, String).flatMap((_, hole) =>
    times(holes + 1, String).flatMap((_, first) =>
      times(first, (second) =>
        call({ [first * holes + hole]: "true", [second * holes + hole]: "true" }),
      ),
    ),
  );
  return [...homeless, ...shared, call({})].map((parameters, index) =>
    method(index, parameters).replace("*/", `@priority ${-index} */`),
  );
}

test.each([
  ["methods", times(5001, (index) => method(index, `_: ${index}`))],
  [
    "class hierarchy",
    [
      "export class C0 {}",
      ...times(
        600,
        (index) =>
          `export class C${index + 1} extends C${index} { f${index} = 1; }\n${method(index, `_: C${index}`)}`,
      ),
    ],
  ],
  ["ambiguity analysis", pigeonholes(7)],
])("past the limit on %s, a run ends with a limit error", endsAtLimit);
