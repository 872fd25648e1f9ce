import { childrenAmong } from "../dispatch/checks.js";
import type { NominalClass } from "../dispatch/value-set.js";
import { block, when } from "./code.js";
import type { Conditions } from "./conditions.js";
import type { Scope } from "./scope.js";

/** With fewer classes at a position, `instanceof` in place is the faster. */
const FEWEST_CLASSIFIED = 3;

export function isWorthClassifying(classes: readonly NominalClass[]): boolean {
  return classes.length >= FEWEST_CLASSIFIED;
}

/** A function that gives the index of the most derived of some classes that a value is, or -1. */
export function classifier(
  classes: readonly NominalClass[],
  scope: Scope,
  conditions: Conditions,
): string {
  const value = scope.local("value");
  const indexes = new Map(classes.map((each, index) => [each, index]));
  const children = childrenAmong(classes);
  const walk = (parent: NominalClass | undefined): string[] => [
    ...(children.get(parent) ?? []).flatMap((child) =>
      when(
        conditions.instanceOf(child.reference, parent ? `(${value} as any)` : value).code,
        walk(child),
      ),
    ),
    `return ${parent ? indexes.get(parent) : -1};`,
  ];
  const exact = classes.filter(
    (each) =>
      conditions.presence(each.reference).length === 0 &&
      classes.every((other) => other === each || !other.lineage.has(each) || other.ownsConstructor),
  );
  const cases = exact.flatMap((each) => [
    `case ${scope.value(each.reference)}:`,
    `  if (${value} instanceof ${scope.value(each.reference)}) return ${indexes.get(each)};`,
    "  break;",
  ]);
  const body = [
    ...(exact.length > 0 ? block(`switch (${value}?.constructor)`, cases) : []),
    ...walk(undefined),
  ];
  return scope.helper("classOf", (name) => block(`function ${name}(${value}: any): number`, body));
}
