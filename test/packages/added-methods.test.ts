import vm from "node:vm";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { scratch } from "../support/project.js";
import { numbers } from "./numbers.js";
import { core } from "./pets.js";
import { generated, lazy } from "./support.js";

const KINDS = `
  import type { Dog } from "./pets.js";
  export type Puppy = Dog & { readonly young: true };
  /** @generic @open */
  export type Kind = (...args: any[]) => string;
  /** @method kind @priority -1 */ export function other(..._args: any[]): string { return "other"; }
  /** @guard */ export function isPuppy(a: Dog): a is Puppy { return "young" in a; }
  /** @method kind */ export function puppy(_a: Puppy): string { return "puppy"; }
  /** @method kind */ export function named(_a: { name: string }): string { return "named"; }
  /** @method kind */ export function one(_a: 1): string { return "one"; }
  /** @method kind */ export function scalar(_a: number | boolean): string { return "scalar"; }
  /** @method kind */ export function words(_a: string, ..._rest: string[]): string { return "words"; }`;

const bundled = (files: ReturnType<typeof core>) =>
  lazy(async () => {
    const folder = scratch().write(files);
    await generated(folder);
    const options = { bundle: true, keepNames: true, format: "cjs", write: false } as const;
    return buildSync({ entryPoints: [folder.path("src/index.ts")], ...options }).outputFiles[0]
      .text;
  });
const sources = [bundled({ ...core(), "src/kinds.ts": KINDS }), bundled(numbers())];

// eslint-disable-next-line @typescript-eslint/no-explicit-any
let lib: any;
let dog: object;
beforeEach(async () => {
  lib = {};
  for (const source of sources) {
    const module = { exports: {} };
    vm.compileFunction(await source(), ["module"])(module);
    Object.assign(lib, module.exports);
  }
  dog = new lib.Dog();
});

const named = (name: string) => expect.objectContaining({ name });
const says = (text: string) => () => text;

describe("add", () => {
  test("reaches the library's own calls at once, until it is removed", () => {
    class Robot extends lib.Pet {}
    expect(lib.encounter(new Robot(), dog)).toBe("ignores");
    const remove = lib.meets.add([Robot, lib.Pet], says("beeps"));
    expect([lib.encounter(new Robot(), dog), lib.encounter(dog, dog)]).toEqual(["beeps", "sniffs"]);
    remove();
    expect(lib.encounter(new Robot(), dog)).toBe("ignores");
  });

  test("removes only its own addition, however often", () => {
    const method = says("first");
    const remove = lib.kind.add(["null"], method);
    lib.kind.add(["null"], method);
    expect(() => lib.kind(null)).toThrow(named("AmbiguousMethodError"));
    remove();
    remove();
    expect(lib.kind(null)).toBe("first");
  });

  test("ranks by priority, then specificity, and throws at a tie", () => {
    lib.meets.add([lib.Dog, lib.Pet], says("wags"));
    lib.meets.add(["any", "any"], says("stares"));
    expect([lib.meets(dog, dog), lib.meets(dog, new lib.Pet()), lib.meets(1, 2)]).toEqual([
      "sniffs",
      "wags",
      "stares",
    ]);
    lib.meets.add([lib.Dog, lib.Dog], says("again"));
    expect(() => lib.meets(dog, dog)).toThrow(named("AmbiguousMethodError"));
    lib.meets.add(["object", "any"], says("urgent"), { priority: 1 });
    lib.meets.add([lib.Dog, lib.Dog], says("never"), { priority: -1 });
    expect(lib.meets(dog, dog)).toBe("urgent");
  });

  test.each([
    ["null", null],
    ["undefined", undefined],
    ["bigint", 1n],
    ["symbol", Symbol()],
    ["object", []],
    ["function", () => {}],
  ])("takes %s for just those values", (type, value) => {
    lib.kind.add([type, "any"], says(type));
    expect(lib.kind(value, 0)).toBe(type);
    expect(lib.kind(type === "null" ? {} : null, 0)).toBe("other");
  });

  test("is ranked against literals, unions, rest parameters and properties", () => {
    class Person {
      name = "Ada";
    }
    for (const type of ["number", "string", "object"]) lib.kind.add([type], says(type));
    lib.kind.add([Person], says("person"));
    const calls = [[1], [2], [true], ["a"], ["a", "b"], [{}], [{ name: "" }], [new Person()]];
    expect(calls.map((args) => lib.kind(...args))).toEqual([
      "one",
      "number",
      "scalar",
      "string",
      "words",
      "object",
      "named",
      "person",
    ]);
  });

  test.each(["Dog", "Pet"])("%s is wider than a guard on Dog", (name) => {
    lib.kind.add([lib[name]], says("grown"));
    expect([lib.kind(dog), lib.kind(Object.assign(new lib.Dog(), { young: true }))]).toEqual([
      "grown",
      "puppy",
    ]);
  });

  test("puts a class ahead of an object type, whatever the text of the class", () => {
    class Bare {}
    class Commented {
      // # assign name
    }
    for (const type of [Bare, Commented, Object]) lib.kind.add([type], says(type.name));
    const kinds = [new Bare(), new Commented()].map((each) =>
      lib.kind(Object.assign(each, { name: "" })),
    );
    expect([...kinds, lib.kind({ name: "" })]).toEqual(["Bare", "Commented", "named"]);
  });

  test("ignores extra arguments, and passes on `this` and what is thrown", () => {
    const failure = new Error("mine");
    lib.show.add(["bigint"], function (this: unknown, ...args: unknown[]) {
      return [this, ...args];
    });
    lib.show.add(["null"], () => {
      throw failure;
    });
    expect([1n].map(lib.show, "receiver")).toEqual([["receiver", 1n]]);
    expect(() => lib.show(null)).toThrow(failure);
  });

  test("is the next method of a wrapper", () => {
    lib.show.add(["string"], (text: string) => text + text);
    expect(lib.show("ab")).toBe("'abab'");
  });

  test("takes converted arguments, and beats a conversion as a direct match", () => {
    lib.split.add(
      [lib.Ratio, "string"],
      (ratio: { top: number }, unit: string) => ratio.top + unit,
    );
    expect([lib.split(3, "cm"), lib.split(3)]).toEqual(["3cm", 3]);
    lib.split.add(["any"], says("direct"), { priority: -9 });
    expect([lib.split(3), lib.split(new lib.Ratio(4))]).toEqual(["direct", 4]);
  });

  test("serves one output, and leaves other counts to @outputs methods", () => {
    lib.split.add([lib.Ratio], () => 7);
    const ratio = new lib.Ratio(6);
    expect([lib.split(ratio), lib.split.outputs(1, ratio), lib.split.outputs(2, 6)]).toEqual([
      7,
      [7],
      [3, 3],
    ]);
    expect(() => lib.split.outputs(4, ratio)).toThrow(named("NoMethodError"));
    expect(() => lib.split.outputs(4, ratio)).toThrow("4 outputs of split(Ratio)");
    expect(() => lib.split.outputs(-1, ratio)).toThrow(RangeError);
  });

  test.each([
    ["no list", ["number", says("")]],
    ["an unknown name", [["integer"], says("")]],
    ["a missing class", [[undefined], says("")]],
    ["a function that is no class", [[() => {}], says("")]],
    ["no function", [["number"]]],
    ["a fractional priority", [["number"], says(""), { priority: 0.5 }]],
    ["a bare priority", [["number"], says(""), 1]],
  ])("refuses %s, and adds nothing", (_, args) => {
    const before = lib.kind.methods();
    expect(() => lib.kind.add(...args)).toThrow(TypeError);
    expect(() => lib.kind.add(...args)).toThrow(/^kind\.add/);
    expect(lib.kind.methods()).toEqual(before);
  });
});

test("any added methods are ranked among the generated ones as the rules say", () => {
  class Robot extends lib.Pet {}
  class Drone extends Robot {}
  const values = [dog, new lib.Pet(), new Robot(), new Drone(), {}, 1, "a"];
  // Each type, with the indexes of its values.
  const types = new Map<unknown, number[]>([
    [lib.Dog, [0]],
    [lib.Pet, [0, 1, 2, 3]],
    [Robot, [2, 3]],
    [Drone, [3]],
    ["object", [0, 1, 2, 3, 4]],
    ["number", [5]],
    ["any", [0, 1, 2, 3, 4, 5, 6]],
  ]);
  const holds = (type: unknown, index: number) => types.get(type)!.includes(index);
  const type = fc.constantFrom(...types.keys());
  const addition = fc.record({
    pair: fc.tuple(type, type),
    priority: fc.constantFrom(0, 0, 0, 1, -1),
  });

  const property = fc.property(fc.array(addition, { maxLength: 6 }), (additions) => {
    const added = additions.map((each, index) => ({ ...each, result: `added ${index}` }));
    const all = [
      { pair: [lib.Pet, lib.Pet], priority: 0, result: "ignores" },
      { pair: [lib.Dog, lib.Dog], priority: 0, result: "sniffs" },
      ...added,
    ];
    const isWithin = (a: unknown[], b: unknown[]) =>
      a.every((each, at) => types.get(each)!.every((index) => holds(b[at], index)));
    const expected = (a: number, b: number) => {
      const applying = all.filter(({ pair }) => holds(pair[0], a) && holds(pair[1], b));
      const top = applying.filter((each) =>
        applying.every(({ priority }) => priority <= each.priority),
      );
      const best = top.filter((each) => top.every(({ pair }) => isWithin(each.pair, pair)));
      if (applying.length === 0) return "NoMethodError";
      return best.length === 1 ? best[0].result : "AmbiguousMethodError";
    };
    const actual = (a: number, b: number) => {
      try {
        return lib.meets(values[a], values[b]);
      } catch (error) {
        return (error as Error).name;
      }
    };
    const grid = (answer: typeof actual) =>
      values.map((_, a) => values.map((_, b) => answer(a, b)));
    const removers = added.map(({ pair, priority, result }) =>
      lib.meets.add(pair, says(result), { priority }),
    );
    const answers = grid(actual);
    for (const remove of removers) remove();
    expect(answers).toEqual(grid(expected));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("methods() lists the current table in dispatch order", () => {
  const remove = lib.meets.add([lib.Dog, lib.Pet], function wag() {});
  expect(lib.meets.methods()).toEqual([
    { name: "sniff", signature: "(Dog, Dog)", priority: 0, package: "core" },
    { name: "wag", signature: "(Dog, Pet)", priority: 0, package: undefined },
    { name: "ignore", signature: "(Pet, Pet)", priority: 0, package: "core" },
  ]);
  remove();
  expect(lib.meets.methods()).toHaveLength(2);
});

test("the types of an added method are inferred and checked", async () => {
  const main = `
    import { Dog, meets, Pet, speak } from "./index.js";
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    class Single { private constructor() {} readonly only: boolean = true; }
    meets.add([Dog, Pet, Date, Single, "string", "null", "any"], (...args) => {
      const isExact: Same<typeof args, [Dog, Pet, Date, Single, string, null, unknown]> = true;
      return String([isExact, args]);
    });
    const remove: () => void = meets.add([Dog, "number"], (a, b) => String(a.barks) + b.toFixed(1), { priority: 1 });
    console.log(meets(new Dog(), 2 as never), "add" in speak);
    remove();
    export function wrong(): void {
      // @ts-expect-error no such type
      meets.add(["integer"], () => "");
      // @ts-expect-error the contract returns a string
      meets.add([Dog, Dog], () => 1);
      // @ts-expect-error a Pet need not be a Dog
      meets.add([Pet, Pet], (a: Dog) => String(a));
      // @ts-expect-error the generic is closed
      speak.add([Dog], () => "");
    }`;
  expect(
    await scratch()
      .write({ ...core(), "src/main.ts": main })
      .run(),
  ).toBe("true2.0 false");
});
