/* eslint-disable prefer-rest-params -- The engine passes `arguments` on without making an array. */

import { conversionsInto, typesServing } from "../search/matching.js";
import { outranks } from "../search/specificity.js";
import { hasOwnTest, isBuiltIn, isSubtype, mayOverlap } from "../search/subtypes.js";
import type { AnyFunction, Table, TableMethod, TableType } from "../table.js";
import { isObject } from "../values.js";
import { testOfAny, testOfMethods } from "./argument-tests.js";
import { longestIn, type Registry } from "./registry.js";

/** An argument's test: a function, a prototype to inherit from, or `undefined` for any value. */
export type Matcher = AnyFunction | object | undefined;

/** Where calls that fit an added method's types go. */
export interface Shortcut {
  readonly length: number;
  readonly first: Matcher;
  readonly second: Matcher;
  readonly third: Matcher;
  readonly fourth: Matcher;
  /** The method, if no other can take such a call from it. */
  readonly run: AnyFunction | undefined;
  /** Otherwise this gives the function for a call, or `undefined` to try the next shortcut. */
  readonly choose: (a: unknown, b: unknown, c: unknown, d: unknown) => AnyFunction | undefined;
}

export function shortcutOf(
  matchers: readonly Matcher[],
  run: Shortcut["run"],
  choose: Shortcut["choose"],
): Shortcut {
  const [first, second, third, fourth] = matchers;
  return { length: matchers.length, first, second, third, fourth, run, choose };
}

/** `instanceof` is slow where the class varies from call to call, and `isPrototypeOf` is not. */
export function matcherFor({ bounds: [type], test }: TableType): Matcher {
  if (type === "any") return undefined;
  return typeof type === "function" && !hasOwnTest(type) && !isBuiltIn(type)
    ? type.prototype
    : test;
}

export function passesMatcher(matcher: Matcher, value: unknown): boolean {
  if (typeof matcher === "object")
    return Object.prototype.isPrototypeOf.call(matcher, value as object);
  return matcher === undefined || matcher(value);
}

/** Ranks an added method against all others once, so that a call only tests those that may win. */
export function directShortcut(
  method: TableMethod,
  all: readonly TableMethod[],
  search: AnyFunction,
): Shortcut {
  const { head, run } = method;
  const { length } = head;
  const rivals = all.filter((other) => {
    const types = other === method ? undefined : typesServing(other, length, 1);
    const overlaps = types?.every((type, at) => mayOverlap(type, head[at] as TableType));
    return overlaps && !outranks(method, other, length);
  });
  // A stronger wrapper does not end the matter: this method may be its next one.
  const isStronger = (other: TableMethod): boolean =>
    !other.next && outranks(other, method, length);
  const isBeaten = testOfMethods(rivals.filter(isStronger), length);
  const isUndecided = testOfMethods(
    rivals.filter((other) => !isStronger(other)),
    length,
  );
  return shortcutOf(head.map(matcherFor), rivals.length === 0 ? run : undefined, (a, b, c, d) => {
    if (isUndecided(a, b, c, d)) return search;
    return isBeaten(a, b, c, d) ? undefined : run;
  });
}

/** Catches the calls that match no method directly, but may reach an added one by a conversion. */
export function conversionShortcut(
  { head }: TableMethod,
  table: Table,
  search: AnyFunction,
): Shortcut | undefined {
  const sources = head.map((type) => [
    type,
    ...conversionsInto(type, table).map(({ from }) => from),
  ]);
  if (sources.every(({ length }) => length === 1)) return undefined;
  const matchers = sources.map((types) => testOfAny(types.map(({ test }) => test)));
  const isDirect = testOfMethods(
    table.methods.filter(({ next }) => !next),
    head.length,
  );
  return shortcutOf(matchers, undefined, (a, b, c, d) =>
    isDirect(a, b, c, d) ? undefined : search,
  );
}

/** Gives the shortcuts that a first argument may fit, looking only once at each prototype. */
export function indexByFirst(all: readonly Shortcut[]): (value: unknown) => readonly Shortcut[] {
  const classless = all.filter(({ first }) => typeof first !== "object");
  const known = new WeakMap<object, readonly Shortcut[]>();
  const find = (value: unknown): Shortcut[] =>
    all.filter(({ first }) => typeof first !== "object" || passesMatcher(first, value));
  return (value) => {
    const prototype = isObject(value) && Object.getPrototypeOf(value);
    if (!prototype) return classless;
    let found = known.get(prototype);
    if (!found) known.set(prototype, (found = find(value)));
    return found;
  };
}

/**
 * A dispatcher for one generated table and the methods added to it. Most calls only test their
 * arguments, and then go to an added method or to `planned`, the generated dispatcher. Ties,
 * wrappers and conversions are left to `search`.
 */
export function withShortcuts(
  { added, tables, longest }: Registry,
  planned: AnyFunction,
  table: Table,
  search: AnyFunction,
): AnyFunction {
  const short = added.filter(({ head }) => head.length <= 4);
  const all = [
    ...short.map((method) => directShortcut(method, (tables[0] as Table).methods, search)),
    ...short.map((method) => conversionShortcut(method, table, search)),
  ].filter((each) => each) as Shortcut[];
  // With only a few, trying each is quicker than a look-up.
  const index = all.length > 3 ? indexByFirst(all) : undefined;
  const longestPlanned = Math.min(4, longestIn(table));
  return function (this: unknown, a: unknown, b: unknown, c: unknown, d: unknown): unknown {
    const length = Math.min(arguments.length, longest);
    const shortcuts = index ? index(a) : all;
    for (let at = 0; at < shortcuts.length; at++) {
      const shortcut = shortcuts[at] as Shortcut;
      const fits =
        shortcut.length === length &&
        passesMatcher(shortcut.first, a) &&
        passesMatcher(shortcut.second, b) &&
        (length < 3 || (passesMatcher(shortcut.third, c) && passesMatcher(shortcut.fourth, d)));
      const target = fits && (shortcut.run ?? shortcut.choose(a, b, c, d));
      if (!target) continue;
      return length === arguments.length
        ? target.apply(this, arguments as never)
        : target.apply(this, [a, b, c, d].slice(0, length));
    }
    return length <= longestPlanned
      ? planned.apply(this, arguments as never)
      : search.apply(this, arguments as never);
  };
}

/** The function that takes every call of this many numbers, if it needs nothing but those. */
export function methodForNumbers({ tables }: Registry, length: number): AnyFunction | undefined {
  const [table, other] = tables;
  if (!table?.ignoresThis || other) return undefined;
  const all = (method: TableMethod, test: (type: TableType) => boolean): boolean =>
    typesServing(method, length, 1)?.every(test) ?? false;
  const rivals = table.methods.filter((method) =>
    all(method, ({ bounds }) =>
      bounds.some((bound) =>
        typeof bound === "string" ? isSubtype("number", bound) : hasOwnTest(bound),
      ),
    ),
  );
  const winner = rivals.find(
    (method) =>
      all(method, ({ holds }) => holds.some((held) => isSubtype("number", held))) &&
      rivals.every((rival) => rival === method || outranks(method, rival, length)),
  );
  // An added method may use `this`.
  if (winner?.package === undefined || winner.next || winner.outputs || winner.owner)
    return undefined;
  return winner.run;
}
