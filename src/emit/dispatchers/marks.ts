import { createHash } from "node:crypto";
import type { NominalClass } from "../../dispatch/sets/value-set.js";
import { block, quote } from "../text/code.js";
import { Scope } from "../text/scope.js";

/** Marks start here, so that a proxy which answers every key with 0 or 1 proposes no class. */
const FIRST_MARK = 7000;

/**
 * Puts a look at the number on the prototype ahead of a classifier. The number only proposes a
 * class, since a proxy or another copy of the module may supply it: the prototype chain decides.
 */
export function byMarks(
  classes: readonly NominalClass[],
  classify: string,
  hint: string,
  scope: Scope,
): string {
  // A class that gets no mark would inherit that of its base.
  const unmarked = new Set(classes.flatMap((each) => (each.isOwn ? [] : [...each.lineage])));
  if (classes.every((each) => unmarked.has(each))) return classify;
  const listed = classes.map((each) => (unmarked.has(each) ? "null" : scope.value(each.reference)));
  const names = classes.map((each) => [each.name, each.parent?.name, unmarked.has(each)]);
  const key = `dispatchgen$${createHash("sha256").update(JSON.stringify(names)).digest("hex").slice(0, 8)}`;

  const [value, mark] = ["value", "mark"].map((name) => scope.local(name));
  const marked = scope.helper(`prototypes of ${hint}`, (name) => [
    `/** The marked prototypes for ${classify}. Unlike \`let\`, it is there before this module has run. */`,
    `var ${name}: (object | null)[] | undefined;`,
  ]);
  const search = scope.helper(`unmarked ${hint}`, (name) =>
    block(`function ${name}(${value}: any): number`, [
      `${marked} ??= ${scope.support("markPrototypes")}(${quote(key)}, ${FIRST_MARK}, () => [${listed.join(", ")}]);`,
      `return ${classify}(${value});`,
    ]),
  );
  return scope.helper(`marked ${hint}`, (name) =>
    block(`function ${name}(${value}: any): number`, [
      ...block(
        "try",
        [
          `const ${mark} = ${value}?.${key};`,
          `if (typeof ${mark} === "number" && Object.prototype.isPrototypeOf.call(${marked}![${mark} - ${FIRST_MARK}], ${value})) return ${mark} - ${FIRST_MARK};`,
        ],
        "} catch {",
      ),
      "  // A proxy may refuse the key, and a number that is not ours has no prototype.",
      "}",
      `return ${search}(${value});`,
    ]),
  );
}
