const TOWER = ["number", "Decimal", "Fraction", "Complex"];
const SHAPES = ["Circle", "Square", "Triangle", "Star", "Line", "Point"];
const OPERATIONS = ["add", "subtract", "multiply", "divide"];
const FILES = 40;
const FUNCTIONS_A_FILE = 25;

const times = (count, each) => Array.from({ length: count }, (_, index) => each(index));
const classOf = (name) => `export class ${name} { of${name} = 0; }`;

function methods() {
  const sources = ["boolean", "string", ...TOWER];
  const conversions = TOWER.flatMap((to, level) =>
    sources
      .slice(0, level + 2)
      .map(
        (from) =>
          `/** @conversion ${OPERATIONS.join(" ")} @priority ${-level} */\n` +
          `export const ${from}To${to} = (_: ${from}): ${to} => null!;`,
      ),
  );
  const arithmetic = OPERATIONS.flatMap((name) =>
    TOWER.map(
      (type) =>
        `/** @method ${name} */\n` +
        `export const ${name}${type} = (a: ${type}, _: ${type}): ${type} => a;`,
    ),
  );
  const descriptions = [...SHAPES, "unknown"].map(
    (type) =>
      `/** @method describe */\nexport const describe${type} = (_: ${type}) => "${type}" as const;`,
  );
  const classes = [...TOWER.slice(1), ...SHAPES].map(classOf);
  return [...classes, ...conversions, ...arithmetic, ...descriptions].join("\n");
}

/** Six calls: on plain types, through conversions, on unions, and on each other's results. */
function caller(index) {
  const at = (list, step) => list[Math.floor(index / step) % list.length];
  const [first, second] = [at(OPERATIONS, 1), at(OPERATIONS, 3)];
  const parameters = [
    `a: ${at(TOWER, 1)}`,
    `b: ${at(TOWER, 4)}`,
    `either: ${at(TOWER, 2)} | ${at(TOWER, 7)}`,
    `shape: ${at(SHAPES, 1)}`,
    `shapes: ${at(SHAPES, 2)} | ${at(SHAPES, 5)}`,
  ];
  const calls = [
    `${first}(${second}(a, b), ${index})`,
    `${second}(${first}(either, either), a)`,
    "describe(shape)",
    "describe(shapes)",
  ];
  return `export const caller${index} = (${parameters.join(", ")}) => [${calls.join(", ")}] as const;`;
}

/** A project that is nearly all calls of generics. */
export function callerHeavy() {
  const types = [...TOWER.slice(1), ...SHAPES].join(", ");
  const imports = [
    `import { ${OPERATIONS.join(", ")}, describe } from "./dispatch.gen.js";`,
    `import type { ${types} } from "./methods.js";`,
  ];
  const callers = times(FILES, (file) => [
    `callers${file}.ts`,
    [...imports, ...times(FUNCTIONS_A_FILE, (at) => caller(file * FUNCTIONS_A_FILE + at))].join(
      "\n",
    ),
  ]);
  return {
    files: { "methods.ts": methods(), ...Object.fromEntries(callers) },
    calls: 6 * FILES * FUNCTIONS_A_FILE,
  };
}
