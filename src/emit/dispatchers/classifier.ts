import type { NominalClass } from "../../dispatch/sets/value-set.js";
import { childrenAmong } from "../../dispatch/tree/argument-checks.js";
import { withSubclasses } from "../../dispatch/tree/steps.js";
import { memoize } from "../../util/memo.js";
import { instanceTest, isInEveryRealm, type Realm } from "../conditions/class-tests.js";
import type { Conditions } from "../conditions/conditions.js";
import { and, atom, block, type Condition, or, when } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { byMarks } from "./marks.js";

/** With fewer classes at a position, `instanceof` in place is the faster. */
const FEWEST_CLASSIFIED = 3;

/** Past this many classes, comparing `constructor` first gains little, and slows their subclasses. */
const MOST_COMPARED = 4;

/** Past this many steps up prototype chains, `instanceof` is slower than a cache by prototype. */
const LONGEST_WALK = 16;

/** Deeper blocks go in a function of their own, which keeps lines and stacks short. */
const MAX_NESTING = 12;

export function isWorthClassifying(classes: readonly NominalClass[]): boolean {
  return classes.length >= FEWEST_CLASSIFIED;
}

const numbersIn = memoize(
  (classes: readonly NominalClass[]) => new Map(classes.map((each, index) => [each, index])),
);

/** What the classifier of some classes gives for one of them. */
export function classNumber(nominal: NominalClass, classes: readonly NominalClass[]): number {
  return numbersIn(classes).get(nominal) as number;
}

/** Whether a classifier's answer, held in a variable, is one of some classes or a subclass. */
export function classTest(
  variable: string,
  wanted: readonly NominalClass[],
  classes: readonly NominalClass[],
): Condition {
  const runs: [first: number, last: number][] = [];
  for (const nominal of withSubclasses(wanted, classes)) {
    const [number, run] = [classNumber(nominal, classes), runs.at(-1)];
    if (run?.[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  return or(
    runs.map(([first, last]) =>
      first === last
        ? atom(`${variable} === ${first}`)
        : and([
            atom(`${variable} >= ${first}`),
            ...(last < classes.length - 1 ? [atom(`${variable} <= ${last}`)] : []),
          ]),
    ),
  );
}

/** A function that gives the index of the most derived of some classes that a value is, or -1. */
export function classifier(
  classes: readonly NominalClass[],
  scope: Scope,
  conditions: Conditions,
): string {
  const hint = hintFor(classes);
  const classify = byInstanceOf(classes, hint, scope, conditions);
  return scope.marksClasses ? byMarks(classes, classify, hint, scope) : classify;
}

/** `constructor` only proposes an answer here: `instanceof` always has the last word. */
function byInstanceOf(
  classes: readonly NominalClass[],
  hint: string,
  scope: Scope,
  conditions: Conditions,
): string {
  const value = scope.local("value");
  const children = childrenAmong(classes);
  const declare = (preferred: string, body: readonly string[]): string =>
    scope.helper(preferred, (name) => block(`function ${name}(${value}: any): number`, body));

  const walk = (parent: NominalClass | undefined, depth: number, realm: Realm): string[] => [
    ...(children.get(parent) ?? []).flatMap((child) => {
      // A look-alike sibling would narrow the value to `never`, which `instanceof` refuses.
      const subject = depth > 0 ? `(${value} as any)` : value;
      const isDeep = depth >= MAX_NESTING && children.has(child);
      return when(
        instanceTest(child.reference, subject, scope, realm).code,
        isDeep
          ? [
              `return ${declare(`find class within ${child.name}`, walk(child, 0, realm))}(${value});`,
            ]
          : walk(child, depth + 1, realm),
      );
    }),
    `return ${parent ? classNumber(parent, classes) : realm === "this" ? unmatched() : -1};`,
  ];
  // Other realms are asked after last, so that they cost a value of this one nothing.
  const unmatched = (): string =>
    classes.some(({ reference }) => isInEveryRealm(reference))
      ? `${scope.support("isOfOtherRealm")}(${value}) ? ${declare(`foreign ${hint}`, walk(undefined, 0, "any"))}(${value}) : -1`
      : "-1";
  const search = walk(undefined, 0, "this");
  // Each `instanceof` climbs the prototype chain.
  const steps = classes.reduce((sum, { lineage }) => sum + lineage.size, 0);
  // A global that is absent now may be there at a later call, as under a DOM emulator.
  const isPresent = ({ reference }: NominalClass): boolean =>
    conditions.presence(reference).length === 0;
  if (steps > LONGEST_WALK && classes.every(isPresent))
    return remembering(declare(`find ${hint}`, search), hint, scope);

  const leaves = classes.filter((each) => !children.has(each) && isPresent(each));
  if (leaves.length < 2 || leaves.length > MOST_COMPARED) return declare(hint, search);
  const cases = leaves.flatMap((each) => [
    `case ${scope.value(each.reference)}:`,
    `  if (${value} instanceof ${scope.value(each.reference)}) return ${classNumber(each, classes)};`,
    "  break;",
  ]);
  return declare(hint, [...block(`switch (${value}?.constructor)`, cases), ...search]);
}

/** Names a classifier by its classes: `classAmongCatDogFish`, `classAmongPetCatAnd5More`. */
function hintFor(classes: readonly NominalClass[]): string {
  const names = classes.map(({ name }) => name);
  const listed = names.length > 4 ? [...names.slice(0, 2), `and ${names.length - 2} more`] : names;
  return `class among ${listed.join(" ")}`;
}

/** Wraps a search so that it runs once for each prototype. */
function remembering(search: string, hint: string, scope: Scope): string {
  const [value, prototype, index] = ["value", "prototype", "index"].map((name) =>
    scope.local(name),
  );
  const known = scope.helper(`${search}Results`, (name) => [
    `/** The results of ${search}. Unlike \`let\`, it is there before this module has run. */`,
    `var ${name}: WeakMap<object, number> | undefined;`,
  ]);
  return scope.helper(hint, (name) =>
    block(`function ${name}(${value}: any): number`, [
      `const ${prototype} = ${scope.support("isObject")}(${value}) && Object.getPrototypeOf(${value});`,
      `if (!${prototype}) return -1;`,
      `let ${index} = ${known}?.get(${prototype});`,
      `if (${index} === undefined) (${known} ??= new WeakMap()).set(${prototype}, (${index} = ${search}(${value})));`,
      `return ${index};`,
    ]),
  );
}
