import { expect, test } from "vitest";
import { CLI, project } from "./support/project.js";

const times = (count: number, each: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => each(index));
const method = (index: number | string, parameters: string) =>
  `/** @method f */ export const m${index} = (${parameters}): number => 1;`;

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

test("a type that doubles at each level gives code that does not", async () => {
  const sizeAt = async (depth: number) => {
    const types = times(
      depth,
      (index) => `export interface T${index + 1} { left: T${index}; right: T${index} }`,
    );
    const methods = [method(0, `_: T${depth}`), method(1, "_: unknown")];
    const source = ["type T0 = number;", ...types, ...methods].join("\n");
    const { text = "", diagnostics } = await project({ "src/a.ts": source }).generate();
    expect(diagnostics).toEqual([]);
    return text.length;
  };
  expect(((await sizeAt(40)) - (await sizeAt(20))) / 20).toBeLessThan(500);
});

test.each([
  [
    "fallbacks on either side",
    (index: number) => [`a: "a${index}", b: "a${index}"`, `a: string, b: "b${index}"`],
  ],
  ["unrelated interfaces", (index: number) => [`a: { key${index}: number }`]],
  [
    "unions at each position",
    (index: number) => [times(4, (at) => `a${at}: ${index} | "${index}" | [${index}]`).join(", ")],
  ],
])("with %s, the module grows with the number of methods", async (_, lists) => {
  const size = async (count: number) => {
    const all = Array.from({ length: count }, (_, index) => lists(index)).flat();
    const { text } = await project({
      "src/a.ts": all.map((list, index) => method(index, list)).join("\n"),
    }).generate({ format: false });
    return text?.length ?? NaN;
  };
  expect((await size(200)) / (await size(50))).toBeLessThan(4.6);
});
