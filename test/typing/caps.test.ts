import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CAPS } from "../../dist/dispatch/overloads/caps.js";
import { times } from "../conversions/sources.js";
import { project, ROOT } from "../support/project.js";

const method = (generic: string, name: string | number, parameters: string, result: string) =>
  `/** @method ${generic} */ export declare function ${generic}_${name}${parameters}: ${result};`;
const literals = (count: number, from = 0) => times(count, (at) => `"k${from + at}"`).join(" | ");

/** States the type of a call with arguments of these types. */
const gives = (generic: string, types: string[], result: string) =>
  `typed<${result}>()(generics.${generic}(${types.map((type) => `of<${type}>()`).join(", ")}));`;
const refuses = (statement: string) => `// @ts-expect-error\n${statement}`;

/** Each case is some methods, and statements that compile only if calls have the expected types. */
const CASES: Record<string, (name: string) => [methods: string[], calls: string[]]> = {};

for (const [side, extra] of [
  ["within", 0],
  ["past", 1],
] as const) {
  const isPast = extra > 0;

  CASES[`${side}Wrappers`] = (name) => [
    [
      method(name, "base", "(x: number)", "string"),
      ...times(
        CAPS.wrappers + extra,
        (at) =>
          `/** @method ${name} @next @priority ${at + 1} */ export declare function ${name}${at}<R>(next: () => R, x: number): R[];`,
      ),
    ],
    [gives(name, ["number"], (isPast ? "unknown" : "string") + "[]".repeat(CAPS.wrappers + extra))],
  ];

  // Only a look at both conversions together finds that `("k0", "k1")` avoids the second method.
  CASES[`${side}ConvertedCombinations`] = (name) => {
    const sources = Math.sqrt(CAPS.convertedCombinations) - 1 + extra;
    return [
      [
        ...times(
          sources,
          (at) =>
            `/** @conversion ${name} */ export declare function ${name}${at}(x: "k${at}"): Date;`,
        ),
        method(name, "dates", "(a: Date, b: Date)", "1"),
        method(name, "own", `(a: "k0", b: "k0")`, "2"),
        method(name, "other", `(a: "k1", b: "k1")`, "2"),
      ],
      [gives(name, [`"k1"`, "Date"], "1"), gives(name, [`"k0"`, `"k1"`], isPast ? "1 | 2" : "1")],
    ];
  };

  // A form for `"k0"` and one for each second argument, of which the smallest is the first to go.
  CASES[`${side}UnionForms`] = (name) => {
    const steps = CAPS.unionForms - 1 + extra;
    const onT = (a: string, b: string) =>
      `void (<T extends ${a}>(x: T) => generics.${name}(x, of<${b}>()));`;
    const lowest = onT(literals(2), "0");
    return [
      [
        ...times(steps, (at) => [
          method(name, `a${at}`, `(a: "k0", b: ${at})`, "1"),
          method(name, `b${at}`, `(a: "k${at + 1}"${at > 0 ? ` | "j${at}"` : ""}, b: ${at})`, "1"),
        ]).flat(),
        method(name, "x", "(a: 1n, b: null)", "1"),
        method(name, "y", "(a: 2n, b: null)", "1"),
      ],
      [
        isPast ? refuses(lowest) : lowest,
        gives(name, [literals(2), "0"], "1"),
        onT(`"k0" | "k2"`, "1"),
        onT("1n | 2n", "null"),
      ],
    ];
  };

  // Nested wide methods hold the narrow ones many times over, and the widest is the first to go.
  CASES[`${side}WideForms`] = (name) => {
    const depth = CAPS.wideForms + extra;
    const [outer, leaf] = [`${name}Level0`, `${name}Leaf`];
    return [
      times(depth, (at) => [
        `export class ${name}Level${at} ${at > 0 ? `extends ${name}Level${at - 1}` : ""} { level${at} = 0 }`,
        method(name, at, `(x: ${name}Level${at})`, "0"),
        ...["A", "B"].flatMap((kind) => [
          `export class ${leaf}${kind}${at} extends ${name}Level${at} { is${kind} = 0 }`,
          method(name, kind + at, `(x: ${leaf}${kind}${at})`, "1"),
        ]),
      ]).flat(),
      [
        gives(name, [`methods.${leaf}A1 | methods.${leaf}B1`], "1"),
        gives(name, [`methods.${leaf}A0 | methods.${leaf}B0`], isPast ? "0 | 1" : "1"),
        gives(name, [`methods.${outer}`], "0 | 1"),
      ],
    ];
  };

  CASES[`${side}MergedPairs`] = (name) => [
    times(Math.sqrt(CAPS.mergedPairs) + extra, (at) =>
      method(name, at, `<T>(x: { kind: "k${at}"; value: T })`, "T"),
    ),
    [
      gives(name, [`{ kind: "k0"; value: Date }`], "Date"),
      gives(
        name,
        [`{ kind: "k0"; value: Date } | { kind: "k1"; value: Date }`],
        isPast ? "unknown" : "Date",
      ),
    ],
  ];

  CASES[`${side}ShortenedUnion`] = (name) => [
    [
      ...times(CAPS.shortenedUnion - 2 + extra, (at) => method(name, at, `(x: "k${at}")`, "1")),
      method(name, "text", "(x: string)", "1"),
      method(name, "number", "(x: number)", "1"),
    ],
    [gives(name, ["string | number"], "1")],
  ];

  CASES[`${side}LookupCombinations`] = (name) => {
    const count = CAPS.lookupCombinations / 4 - 2 + extra;
    return [
      [
        method(name, "one", "(a: 1, b: 1 | 2 | 3 | 4)", "1"),
        method(name, "two", "(a: 2, b: 1 | 2 | 3 | 4)", "2"),
        method(name, "three", `(a: ${literals(count - 1)}, b: 1 | 2 | 3 | 4)`, "3"),
        method(name, "dates", "(a: Date, b: 1 | 2 | 3 | 4)", "4"),
      ],
      [
        gives(name, ["1 | 2", "1"], "1 | 2"),
        gives(name, ["1 | Date", "1"], isPast ? "1 | 2 | 3 | 4" : "1 | 4"),
      ],
    ];
  };

  const cases = Math.floor(Math.sqrt(CAPS.lookupSteps));
  CASES[`${side}LookupSteps`] = (name) => {
    const count = cases - 1 + extra;
    return [
      [
        ...times(count, (at) => method(name, at, `(x: "k${at}")`, `${at % 3}`)),
        method(name, "dates", "(x: Date)", "3"),
      ],
      [
        gives(name, [literals(2)], "0 | 1"),
        gives(name, [`"k0" | Date`], isPast ? "0 | 1 | 2 | 3" : "0 | 3"),
      ],
    ];
  };

  // One lookup for all the blocks has to turn away the calls that cross them.
  CASES[`${side}Lookups`] = (name) => [
    times(3 * (CAPS.lookups + extra), (at) =>
      method(name, at, `(a: "k${at}", b: ${Math.floor(at / 3)})`, `${at}`),
    ),
    [
      gives(name, [literals(2, 3), "1"], "3 | 4"),
      refuses(`generics.${name}(of<${literals(2, 2)}>(), 0);`),
    ],
  ];
}

// Every combination but those of equal types has a method, which makes 2^n largest sets.
for (const [name, count] of [
  ["shortSearch", 4],
  ["endlessSearch", 24],
] as const) {
  CASES[name] = () => [
    times(count, (at) => {
      const others = times(count, String).filter((other) => other !== `${at}`);
      return method(name, at, `(a: "k${at}", b: ${others.join(" | ")})`, `${at}`);
    }),
    [
      gives(name, [literals(2), "2 | 3"], "0 | 1"),
      refuses(`generics.${name}(of<${literals(2)}>(), 1);`),
    ],
  ];
}

CASES.manyLiterals = (name) => [
  [
    method(name, "wide", "(a: string, b: 1)", "1"),
    method(name, "narrow", `(a: ${literals(600)}, b: 2)`, "1"),
  ],
  [gives(name, [`"k0"`, "1 | 2"], "1")],
];

CASES.manyFamilies = (name) => [
  [
    method(name, "number", "(x: number)", "1"),
    method(name, "text", "(x: string)", "2"),
    method(name, "other", "(x: unknown)", "3"),
    ...times(140, (at) => [
      `export class Base${at} { base${at} = 0 }`,
      method(name, `base${at}`, `(x: Base${at})`, "4"),
      ...["Leaf", "Twig"].flatMap((kind) => [
        `export class ${kind}${at} extends Base${at} { is${kind} = 0 }`,
        method(name, kind + at, `(x: ${kind}${at})`, "5"),
      ]),
    ]).flat(),
  ],
  [
    gives(name, ["number | string"], "1 | 2"),
    `void (<T extends number | string>(x: T): 1 | 2 => generics.${name}(x));`,
    gives(name, ["methods.Leaf99 | methods.Twig99"], "5"),
  ],
];

test("on both sides of each cap, only the calls that it concerns lose precision", async () => {
  const cases = Object.entries(CASES).map(([name, make]) => make(name));
  const calls = cases.flatMap(([, statements]) => statements).join("\n");
  const main = [
    `import { typed } from "./check.js"; import * as generics from "./dispatch.gen.js";`,
    `import type * as methods from "./methods.js"; declare function of<T>(): T;`,
    ...calls.split("\n"),
  ];
  const folder = project(
    {
      "src/check.ts": fs.readFileSync(path.join(ROOT, "fixtures/programs/check.ts")),
      "src/methods.ts": cases.flatMap(([methods]) => methods).join("\n"),
      "src/main.ts": main.join("\n"),
    },
    { lib: ["es2022"], noEmit: true },
  );
  expect((await folder.generate({ format: false })).diagnostics).toEqual([]);
  const { text } = await folder.tsc("7", "--pretty", "false");
  expect(text.replace(/^src\/main\.ts\((\d+),\d+\)/gm, (_, line) => main[line - 1])).toBe("");
  const widest = (name: string) =>
    folder
      .read()
      .match(new RegExp(`function ${name}\\(.*;`, "g"))!
      .at(-1);
  expect(widest("withinShortenedUnion")).not.toContain(`"k0"`);
  expect(widest("pastShortenedUnion")).toContain(`"k0"`);
});
