import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { method, times } from "../support/many-methods.js";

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
