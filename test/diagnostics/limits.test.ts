import { expect, test } from "vitest";
import { CLI, project } from "../support/project.js";
import { method, times } from "../support/many-methods.js";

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
  ["nested too deeply", [method(0, `_: ${"[".repeat(20_000)}1${"]".repeat(20_000)}`)]],
  ["ambiguity analysis", pigeonholes(7)],
])("past the limit on %s, a run ends with a limit error", async (cause, lines) => {
  const { status, stderr } = await project({ "src/a.ts": lines.join("\n") }).node(
    "--max-old-space-size=1024",
    CLI,
  );
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(new RegExp(`error \\[limit\\].*${cause}`)),
  ]);
});
