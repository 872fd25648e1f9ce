import type { NominalClass } from "../../dispatch/sets/value-set.js";
import { childrenAmong } from "../../dispatch/tree/argument-checks.js";
import { withSubclasses } from "../../dispatch/tree/steps.js";
import { cached, idOf, memoize } from "../../util/memo.js";
import { instanceTest, isInEveryRealm, presenceOf, type Realm } from "../conditions/class-tests.js";
import { and, atom, block, type Condition, indent, or, when } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { canBeMarked, declareMarked } from "./marks.js";

/** With fewer classes at a position, `instanceof` in place is the faster. */
const FEWEST_CLASSIFIED = 3;

/** Past this many classes, comparing `constructor` with each is slower than a cache by prototype. */
const MOST_COMPARED = 32;

/** Back-off: after a `constructor` comparison misses, this many values go straight to the search. */
const SKIPS_AFTER_MISS = 32;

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

/** What a classifier is for. */
interface Role {
  /** Counted from 1; none where it serves the conversions of every argument. */
  readonly argument: number | undefined;
  /** Whether a value's `constructor` or mark needs no confirmation. */
  readonly isTrusted: boolean;
}

const written = memoize<Scope, Map<string, string>>(() => new Map());

/**
 * A function that gives the index of the most derived of some classes that a value is, or -1. It
 * is named for its generic and argument, so that it keeps its name when a class joins.
 */
export function classifier(classes: readonly NominalClass[], role: Role, scope: Scope): string {
  const key = [scope.generic, role.isTrusted, ...classes.map(idOf)].join();
  return cached(written(scope), key, () => {
    const hint = `${scope.generic} ${role.argument ? `argument ${role.argument}` : "source"}`;
    return declareClassifier(classes, hint, role.isTrusted, scope);
  });
}

function declareClassifier(
  classes: readonly NominalClass[],
  hint: string,
  isTrusted: boolean,
  scope: Scope,
): string {
  // Each `instanceof` climbs the prototype chain.
  const isLongWalk = classes.reduce((sum, { lineage }) => sum + lineage.size, 0) > LONGEST_WALK;
  const isMarked = scope.marksClasses && canBeMarked(classes);
  const children = childrenAmong(classes);
  // A global that is absent now may be there at a later call, as under a DOM emulator.
  const isPresent = ({ reference }: NominalClass): boolean =>
    presenceOf(reference, scope).length === 0;
  // A subclass that is no `class` in the project's sources may inherit its base's `constructor`.
  const isOwnFamily = (nominal: NominalClass): boolean =>
    (children.get(nominal) ?? []).every((child) => child.isOwn && isOwnFamily(child));
  const compared = classes.filter(
    (each) => isPresent(each) && (!children.has(each) || (isTrusted && isOwnFamily(each))),
  );
  const compares = !isMarked && compared.length >= 2 && compared.length <= MOST_COMPARED;
  const remembers = isLongWalk && classes.every(isPresent);

  const name = scope.fresh(`class of ${hint}`);
  const cached = compares || isMarked ? scope.fresh(`find class of ${hint}`) : name;
  const search = remembers ? scope.fresh(`search class of ${hint}`) : cached;
  if (isMarked) declareMarked(name, classes, cached, isTrusted, scope);
  else if (compares) declareComparing(name, compared, classes, cached, isTrusted, scope);
  if (remembers) declareRemembering(cached, search, scope);
  declareSearch(search, classes, scope);
  return name;
}

function declareFunction(name: string, body: readonly string[], scope: Scope): string {
  scope.declare(block(`function ${name}(${scope.local("value")}: any): number`, body));
  return name;
}

/** `constructor` proposes an answer, which `instanceof` confirms unless the types are trusted. */
function declareComparing(
  name: string,
  compared: readonly NominalClass[],
  classes: readonly NominalClass[],
  search: string,
  isTrusted: boolean,
  scope: Scope,
): void {
  const [value, index] = [scope.local("value"), scope.local("index")];
  const cases = compared.flatMap((each) => {
    const [label, result] = [scope.value(each.reference), `return ${classNumber(each, classes)};`];
    const body = isTrusted ? [result] : [`if (${value} instanceof ${label}) ${result}`, "break;"];
    return [`case ${label}:`, ...indent(body)];
  });
  const skips = scope.fresh(`${name}Skips`);
  scope.declare([
    `/** Instances of subclasses come in runs, which ${name} does not compare in vain. */`,
    `var ${skips}: number | undefined;`,
  ]);
  const body = [
    ...when(skips, [`${skips}--;`, `return ${search}(${value});`]),
    ...block(`switch (${value}?.constructor)`, cases),
    `const ${index} = ${search}(${value});`,
    `if (${index} >= 0) ${skips} = ${SKIPS_AFTER_MISS};`,
    `return ${index};`,
  ];
  declareFunction(name, body, scope);
}

/** Caches a search by prototype, in a `WeakMap`. */
function declareRemembering(name: string, search: string, scope: Scope): void {
  const [value, prototype, index] = ["value", "prototype", "index"].map((each) =>
    scope.local(each),
  );
  const known = scope.fresh(`${search}Results`);
  scope.declare([
    `/** The results of ${search}. Unlike \`let\`, it is there before this module has run. */`,
    `var ${known}: WeakMap<object, number> | undefined;`,
  ]);
  const body = [
    `const ${prototype} = ${scope.support("isObject")}(${value}) && Object.getPrototypeOf(${value});`,
    `if (!${prototype}) return -1;`,
    `let ${index} = ${known}?.get(${prototype});`,
    `if (${index} === undefined) (${known} ??= new WeakMap()).set(${prototype}, (${index} = ${search}(${value})));`,
    `return ${index};`,
  ];
  declareFunction(name, body, scope);
}

/** Nested `instanceof`, a base ahead of its subclasses. */
function declareSearch(name: string, classes: readonly NominalClass[], scope: Scope): void {
  const value = scope.local("value");
  const children = childrenAmong(classes);
  const callOf = (preferred: string, body: readonly string[]): string =>
    `${declareFunction(scope.fresh(preferred), body, scope)}(${value})`;
  const walk = (parent: NominalClass | undefined, depth: number, realm: Realm): string[] => [
    ...(children.get(parent) ?? []).flatMap((child) => {
      // A look-alike sibling would narrow the value to `never`, which `instanceof` refuses.
      const subject = depth > 0 ? `(${value} as any)` : value;
      const isDeep = depth >= MAX_NESTING && children.has(child);
      return when(
        instanceTest(child.reference, subject, scope, realm).code,
        isDeep
          ? [`return ${callOf(`${name} within ${child.name}`, walk(child, 0, realm))};`]
          : walk(child, depth + 1, realm),
      );
    }),
    `return ${parent ? classNumber(parent, classes) : realm === "this" ? unmatched() : -1};`,
  ];
  // Other realms are tried last, so that they cost nothing for a value of this one.
  const unmatched = (): string =>
    classes.some(({ reference }) => isInEveryRealm(reference))
      ? `${scope.support("isOfOtherRealm")}(${value}) ? ${callOf(`${name} abroad`, walk(undefined, 0, "any"))} : -1`
      : "-1";
  declareFunction(name, walk(undefined, 0, "this"), scope);
}
