// The build ranks static methods, and the runtime ranks added ones. These tests give both the same
// methods and compare every call.

import vm from "node:vm";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { project } from "../support/project.js";

const TYPES = `
  export class Pet { legs = 4; }
  export class Dog extends Pet { barks = true; }
  export class Puppy extends Dog { age = 0; }
  export class Cat extends Pet { purr() {} }
  export class Seal { barks = true; }
  export class Bag { *[Symbol.iterator]() { yield 1; } }
  export class Ratio { top = 1; }
  export class Complex { re = 1; }`;

const CONVERSIONS = (generics: string) => `
  /** @conversion ${generics} */ export const toRatio = (_: number): Ratio => new Ratio();
  /** @conversion ${generics} */ export const toComplex = (_: number): Complex => new Complex();
  /** @conversion ${generics} */ export const widen = (_: Ratio): Complex => new Complex();`;

const CLASSES = ["Pet", "Dog", "Puppy", "Cat", "Seal", "Bag", "Ratio", "Complex"];
/** The types that `add` can take, each with its spelling there. */
const ADDABLE: Record<string, string> = {
  ...Object.fromEntries([...CLASSES, "Date"].map((name) => [name, name])),
  number: '"number"',
  string: '"string"',
  null: '"null"',
  unknown: '"any"',
};
const STATIC_ONLY = [
  "{ barks: boolean }",
  "{ legs: number }",
  "{ legs: number; barks: boolean }",
  "{ purr(): void }",
  "Dog | Cat",
  "Iterable<unknown>",
  "number | string",
  "1",
  "object",
  "Readonly<Dog>",
  "typeof Dog",
  "{ legs?: number }",
  "number[]",
];
const VALUES = `[
  ${CLASSES.map((name) => `new ${name}()`).join()}, new Date(), 1, 2, "a", null, undefined, [], Dog,
  { barks: true }, { legs: 1, barks: true }, Object.assign(new Pet(), { barks: true }),
  new (class extends Pet { barks = true })(), new (class extends Dog {})(),
]`;

const PETS = [
  "Pet",
  "Dog",
  "Puppy",
  "Cat",
  "Seal",
  "unknown",
  "Readonly<Dog>",
  ...STATIC_ONLY.slice(0, 5),
];
const NUMBERS = ["number", "1", "Ratio", "Complex", "string", "number | string"];
const drawn = fc
  .tuple(
    fc.constantFrom(PETS, PETS, NUMBERS, [...Object.keys(ADDABLE), ...STATIC_ONLY]),
    fc.constantFrom(1, 1, 2),
  )
  .chain(([pool, length]) =>
    fc.record({
      converts: fc.constant(pool === NUMBERS),
      methods: fc.uniqueArray(
        fc.record({
          types: fc.array(fc.constantFrom(...pool), { minLength: length, maxLength: length }),
          priority: fc.constantFrom(0, 0, 0, 0, 1),
          isAdded: fc.boolean(),
          wraps: fc.constantFrom(false, false, false, false, true),
        }),
        { minLength: 2, maxLength: 5, selector: ({ types }) => types.join() },
      ),
    }),
  );
type Drawn = typeof drawn extends fc.Arbitrary<infer T> ? T : never;
type Method = Drawn["methods"][number];

/** An added class beats any object type, and a static one only those whose members it has. */
const BEATEN_BY: Record<string, string[]> = {
  "{ barks: boolean }": ["Dog", "Puppy", "Seal"],
  "{ legs: number }": ["Pet", "Dog", "Puppy", "Cat"],
  "{ legs?: number }": ["Pet", "Dog", "Puppy", "Cat"],
  "{ legs: number; barks: boolean }": ["Dog", "Puppy"],
  "{ purr(): void }": ["Cat"],
  "Iterable<unknown>": ["Bag"],
  "Readonly<Dog>": ["Dog", "Puppy"],
};

/** Leaves a method static where adding it would change its rank by that rule. */
function withOneRanking({ methods, converts }: Drawn): Drawn {
  const ranksAlike = (type: string, at: number) =>
    ADDABLE[type] !== type ||
    methods.every(({ types }) => BEATEN_BY[types[at]]?.includes(type) ?? true);
  const kept = methods.map((each) => ({
    ...each,
    isAdded: each.isAdded && each.types.every(ranksAlike),
  }));
  return { methods: kept, converts };
}

const isAdded = ({ isAdded, types }: Method) => isAdded && types.every((type) => type in ADDABLE);
const priorityOf = (method: Method) => (method.wraps && !isAdded(method) ? 2 : method.priority);

/** One file: the generic `whole<id>` with every method static, and `mixed<id>` with some added. */
function source({ methods, converts }: Drawn, id: number) {
  const parameters = (types: string[]) => types.map((type, at) => `x${at}: ${type}`);
  const declared = methods.map((method, at) => {
    const wraps = priorityOf(method) === 2;
    const tags = `@method whole${id} ${isAdded(method) ? "" : `@method mixed${id}`} @priority ${priorityOf(method)} ${wraps ? "@next" : ""}`;
    const list = [...(wraps ? ["next: () => string"] : []), ...parameters(method.types)];
    return `/** ${tags} */ export function m${id}_${at}(${list}): string { return "m${id}_${at}"${wraps ? ' + " " + next()' : ""}; }`;
  });
  const additions = methods.flatMap((method, at) =>
    isAdded(method)
      ? `[[${method.types.map((type) => ADDABLE[type])}], m${id}_${at}, { priority: ${method.priority} }]`
      : [],
  );
  const contract = `(${parameters(methods[0].types.map(() => "unknown"))}) => string`;
  return `
    import { ${CLASSES} } from "./types.js";
    /** @generic mixed${id} @open */ export type Mixed = ${contract};
    ${declared.join("\n")}
    ${converts ? CONVERSIONS(`whole${id} mixed${id}`) : ""}
    export const additions = [${additions}];`;
}

const outcome = (call: () => string) => {
  try {
    return call();
  } catch (error) {
    return (error as Error).name;
  }
};

test("added methods win and tie exactly where static ones do, and which() says so", async () => {
  const [seed, count] = [
    Number(process.env.RANKING_SEED ?? 1),
    Number(process.env.RANKING_SETS ?? 100),
  ];
  const sets = new Map(fc.sample(drawn, { seed, numRuns: count }).map(withOneRanking).entries());
  const folder = project({ "src/types.ts": TYPES }, { lib: ["es2022"] });
  for (const [id, set] of sets) folder.write({ [`src/${id}.ts`]: source(set, id) });
  // A set whose ties are errors at build time has no static side to compare with.
  for (const { severity, file } of (await folder.generate({ format: false })).diagnostics) {
    const id = Number(/(\d+)\.ts$/.exec(file ?? "")?.[1]);
    if (severity === "error" && sets.delete(id)) folder.write({ [`src/${id}.ts`]: undefined });
  }
  const { diagnostics } = await folder.generate({ format: false });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(sets.size).toBeGreaterThan(count / 2);

  const contents = `
    import { ${CLASSES} } from "./types.js";
    export * from "./dispatch.gen.js";
    ${[...sets.keys()].map((id) => `export { additions as additions${id} } from "./${id}.js";`).join("\n")}
    export const values = ${VALUES};`;
  const stdin = { contents, resolveDir: folder.path("src"), loader: "ts" } as const;
  const module = { exports: {} };
  vm.compileFunction(
    buildSync({ stdin, bundle: true, format: "cjs", write: false }).outputFiles[0].text,
    ["module"],
  )(module);
  const { values, ...lib } = module.exports;

  const seen = new Set<string>();
  const differences = [...sets].flatMap(([id, set]) => {
    const [whole, mixed] = [lib[`whole${id}`], lib[`mixed${id}`]];
    for (const addition of lib[`additions${id}`]) mixed.add(...addition);
    const isUnary = set.methods[0].types.length === 1;
    const calls = values.flatMap((a, left) =>
      isUnary ? [[left]] : values.map((b, right) => [left, right]),
    );
    const found = calls.flatMap((indexes) => {
      const args = indexes.map((index) => values[index]);
      const expected = outcome(() => whole(...args));
      const [actual, which] = [outcome(() => mixed(...args)), mixed.which(...args)?.name];
      seen.add(expected.replace(/m\d+_\d+/g, "method"));
      // A wrapper is the method that runs, even if its next one then fails.
      const isWrapper = which && priorityOf(set.methods[which.split("_")[1]]) === 2;
      const isNamed = expected.endsWith("Error")
        ? !which || isWrapper
        : expected.split(" ")[0] === which;
      return actual === expected && isNamed ? [] : [{ indexes, expected, actual, which }];
    });
    const methods = set.methods.map(
      (each) => `${isAdded(each) ? "added " : ""}(${each.types.join(", ")}) ${priorityOf(each)}`,
    );
    return found.length > 0 ? [JSON.stringify({ ...found[0], methods })] : [];
  });
  expect(differences).toEqual([]);
  expect([...seen]).toEqual(
    expect.arrayContaining(["method", "method method", "NoMethodError", "AmbiguousMethodError"]),
  );
});
