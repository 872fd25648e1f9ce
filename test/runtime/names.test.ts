import { describe, expect, test } from "vitest";
import { built, load, thrownBy } from "./program.js";

describe("names", () => {
  test("of generics are their own, whatever the support code is called", async () => {
    const lib = await load();
    for (const name of ["convert", "noMethod", "isObject", "area"])
      expect(lib[name].name).toBe(name);
    expect([lib.convert(new lib.Table()), lib.noMethod(1), lib.isObject.outputs(2, {})]).toEqual([
      "value",
      "a",
      [1, 2],
    ]);
    expect(thrownBy(() => lib.convert(1))).toBeInstanceOf(TypeError);
  });

  test("of methods and types are imported as they are, and support code stands last", async () => {
    const { text } = await built();
    expect(/^import .*$/m.exec(text)[0]).not.toContain(" as ");
    const [, support] = text.split("\n// Support code:");
    expect(support).toContain("function createHub(");
    expect(support).not.toMatch(/^export /m);
  });
});
