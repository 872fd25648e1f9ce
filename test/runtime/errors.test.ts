import { describe, expect, test } from "vitest";
import { load, thrownBy } from "./program.js";

describe("NoMethodError", () => {
  test("has the closest signatures first, whatever commas their types hold", async () => {
    const { join } = await load();
    expect(thrownBy(() => join("a, b", "c", 1))).toMatchObject({
      generic: "join",
      types: ["string", "string", "number"],
      signatures: ['("a, b", ...string[])', expect.any(String), expect.any(String)],
    });
    expect(thrownBy(() => join({}, true)).signatures[0]).toContain("boolean");
  });

  test("keeps the count of outputs out of the generic's name", async () => {
    const { isObject } = await load();
    expect(thrownBy(() => isObject.outputs(3, {}))).toMatchObject({
      message: expect.stringContaining("3 outputs of isObject(object)"),
      generic: "isObject",
    });
  });

  test("says when a class only shares its name, and only then", async () => {
    const [{ add, area, Decimal }, copy] = [await load(), await load()];
    const namesake = "two classes named Decimal";
    expect(thrownBy(() => add(new Decimal(), new copy.Decimal())).message).toMatch(
      /Argument 2 .* two classes named Decimal/,
    );
    expect(thrownBy(() => add(new (class Sub extends copy.Decimal {})(), 1)).message).toContain(
      namesake,
    );
    expect(thrownBy(() => add(new Decimal(), 1)).message).not.toContain(namesake);
    area.add([Decimal], () => "decimal");
    expect(thrownBy(() => area(new copy.Decimal())).message).toContain(namesake);
  });
});

test("AmbiguousMethodError has the fields, from a dispatcher and from a search", async () => {
  const { area } = await load();
  const both = { radius: 1, width: 1 };
  const planned = thrownBy(() => area(both));
  expect(planned).toMatchObject({
    name: "AmbiguousMethodError",
    generic: "area",
    types: ["object"],
  });
  expect(planned.signatures.toSorted()).toEqual([
    expect.stringContaining("radius"),
    expect.stringContaining("width"),
  ]);
  expect(area.which(both)).toBeUndefined();
  for (const result of [1, 2]) area.add(["number"], () => result);
  expect(thrownBy(() => area(1))).toMatchObject({
    generic: "area",
    types: ["number"],
    signatures: ["(number)", "(number)"],
  });
});
