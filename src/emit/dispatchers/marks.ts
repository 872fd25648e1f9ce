import { createHash } from "node:crypto";
import type { NominalClass } from "../../dispatch/sets/value-set.js";
import { block, quote } from "../text/code.js";
import { Scope } from "../text/scope.js";

/**
 * Under `markClasses`, a mark is a number on a class's prototype. Marks start here, so that a proxy
 * which answers every key with 0 or 1 is taken for no class.
 */
const FIRST_MARK = 7000;

/**
 * Past this many classes, a jump to each one's `instanceof` costs more than one slower test for
 * all.
 */
const MOST_SWITCHED = 7;

/** A class that gets no mark would inherit that of its base, so its bases get none. */
function unmarkedAmong(classes: readonly NominalClass[]): Set<NominalClass> {
  return new Set(classes.flatMap((each) => (each.isOwn ? [] : [...each.lineage])));
}

export function canBeMarked(classes: readonly NominalClass[]): boolean {
  const unmarked = unmarkedAmong(classes);
  return classes.some((each) => !unmarked.has(each));
}

/**
 * Declares a classifier that reads the mark before it searches. A proxy or another copy of the
 * module may supply the number, so the prototype chain confirms it unless the types are trusted.
 */
export function declareMarked(
  name: string,
  classes: readonly NominalClass[],
  search: string,
  isTrusted: boolean,
  scope: Scope,
): void {
  const unmarked = unmarkedAmong(classes);
  const listed = classes.map((each) => (unmarked.has(each) ? "null" : scope.value(each.reference)));
  const identities = classes.map((each) => [
    each.name,
    each.parent?.name,
    each.reference.kind === "imported" && each.reference.specifier,
    unmarked.has(each),
  ]);
  const key = `dispatchgen$${createHash("sha256").update(JSON.stringify(identities)).digest("hex").slice(0, 8)}`;

  const [value, mark] = ["value", "mark"].map((each) => scope.local(each));
  const [marked, marking] = [scope.fresh(`${name}Prototypes`), scope.fresh(`${name}Unmarked`)];
  const onMark = `return ${mark} - ${FIRST_MARK};`;
  const read = `const ${mark} = ${value}?.${key};`;
  const isConfirmed = `typeof ${mark} === "number" && Object.prototype.isPrototypeOf.call(${marked}![${mark} - ${FIRST_MARK}], ${value})`;
  const cases = classes.flatMap((each, index) =>
    unmarked.has(each)
      ? []
      : [
          `case ${FIRST_MARK + index}:`,
          `  if (${value} instanceof ${scope.value(each.reference)}) return ${index};`,
          "  break;",
        ],
  );
  const confirming =
    classes.length > MOST_SWITCHED
      ? [`if (${isConfirmed}) ${onMark}`]
      : block(`switch (${mark})`, cases);
  const look = isTrusted
    ? [read, `if (${mark} !== undefined) ${onMark}`]
    : [
        ...block("try", [read, ...confirming], "} catch {"),
        "  // A proxy may refuse the key, and a number that is not ours has no prototype.",
        "}",
      ];
  scope.declare(
    block(`function ${name}(${value}: any): number`, [...look, `return ${marking}(${value});`]),
  );
  scope.declare([
    `/** The marked prototypes for ${name}. Unlike \`let\`, it is there before this module has run. */`,
    `var ${marked}: (object | null)[] | undefined;`,
  ]);
  scope.declare(
    block(`function ${marking}(${value}: any): number`, [
      `${marked} ??= ${scope.support("markPrototypes")}(${quote(key)}, ${FIRST_MARK}, () => [${listed.join(", ")}]);`,
      `return ${search}(${value});`,
    ]),
  );
}
