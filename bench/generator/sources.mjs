const times = (count, each) => Array.from({ length: count }, (_, index) => each(index));

const classList = (count, prefix) =>
  times(
    count,
    (index) => `export class ${prefix}${index} extends Base { field${index} = ${index}; }`,
  );

function method(generic, name, left, right, result) {
  return `
/** @method ${generic} */
export function ${name}(a: ${left}, b: ${right}): ${result} {
  return [a, b].map((each) => String(each)).join()${result === "number" ? ".length" : ""};
}`;
}

/** A file for each generic, with ten methods over shared classes, primitives and tagged objects. */
export function manyGenerics(count) {
  const pairs = [
    ["Kind0", "Kind1"],
    ["Kind1", "Kind0"],
    ["Kind2", "Kind2"],
    ["Kind3", "Base"],
    ["Base", "Base"],
    ["number", "number"],
    ["string", "number"],
    ["Circle", "Square"],
    ["Square", "Circle"],
    ["number[]", "string"],
  ];
  const file = (index) => [
    `import type { Base, Circle, Kind0, Kind1, Kind2, Kind3, Square } from "./types.js";`,
    ...pairs.map(([left, right], at) =>
      method(`generic${index}`, `method${index}_${at}`, left, right, at % 2 ? "number" : "string"),
    ),
  ];
  return {
    "types.ts": [
      "export abstract class Base { id = 0; }",
      ...classList(4, "Kind"),
      `export interface Circle { kind: "circle"; radius: number }`,
      `export interface Square { kind: "square"; side: number }`,
    ].join("\n"),
    ...Object.fromEntries(times(count, (index) => [`generic${index}.ts`, file(index).join("\n")])),
  };
}

/** A class for each level of a numeric tower, a method for each, and a conversion to every higher one. */
export function tower(levels, arity) {
  const lines = times(levels, (low) => [
    `export class Level${low} { field${low} = ${low}; }`,
    `/** @method add */\nexport const add${low} = (${times(arity, (at) => `x${at}: Level${low}`)}): Level${low} => x0;`,
    ...times(levels - low - 1, (step) => low + step + 1).map(
      (high) =>
        `/** @conversion */\nexport const from${low}to${high} = (_: Level${low}): Level${high} => new Level${high}();`,
    ),
  ]);
  return { "methods.ts": lines.flat().join("\n") };
}

/** One generic with a method for each of `count` pairs of classes, and a fallback. */
export function oneGeneric(count) {
  const side = Math.ceil(Math.sqrt(count));
  const pair = (index) => [`Kind${Math.floor(index / side)}`, `Kind${index % side}`];
  const lines = [
    "export abstract class Base { id = 0; }",
    ...classList(side, "Kind"),
    ...times(count - 1, (index) =>
      method("meets", `method${index}`, ...pair(index), index % 2 ? "number" : "string"),
    ),
    method("meets", "fallback", "Base", "Base", "string"),
  ];
  return { "methods.ts": lines.join("\n") };
}

/** One generic over interfaces with no tag and no property in common, so that any two overlap. */
export function unrelatedInterfaces(count) {
  const lines = times(
    count,
    (index) => `export interface Shape${index} { field${index}: number }
/** @method size */
export const method${index} = (shape: Shape${index}): number => shape.field${index};`,
  );
  return { "methods.ts": lines.join("\n") };
}

/** Ordinary modules of about a kilobyte, each importing the one before. */
export function untaggedFiles(count) {
  const file = (index) => [
    index > 0 ? `export { step${index - 1}_0 as previous } from "./plain${index - 1}.js";` : "",
    ...times(
      8,
      (at) =>
        `/** Step ${at}. */\nexport function step${index}_${at}(values: number[]): number {\n  return values.reduce((sum, each) => sum + each * ${at}, 0);\n}`,
    ),
  ];
  return Object.fromEntries(times(count, (index) => [`plain${index}.ts`, file(index).join("\n")]));
}
