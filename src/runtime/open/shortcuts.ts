/* eslint-disable prefer-rest-params -- The engine passes `arguments` on without making an array. */

import { conversionsInto, typesServing } from "../matching.js";
import { outranks } from "../specificity.js";
import { hasOwnTest, isSubtype, mayOverlap } from "../subtypes.js";
import type { AnyFunction, Table, TableMethod, TableType } from "../table.js";
import type { Registry } from "./registry.js";

/** Whether a call's arguments fit. Shortcuts serve calls of up to four. */
export type ArgumentsTest = (a: unknown, b: unknown, c: unknown, d: unknown) => boolean;

export function testOfAll([first, second, third, fourth]: readonly AnyFunction[]): ArgumentsTest {
  if (!first) return () => true;
  if (!second) return first;
  if (!third) return (a, b) => first(a) && second(b);
  return (a, b, c, d) => first(a) && second(b) && third(c) && (!fourth || fourth(d));
}

export function testOfAny(tests: readonly ArgumentsTest[]): ArgumentsTest {
  if (tests.length < 2) return tests[0] ?? (() => false);
  return (a, b, c, d) => {
    for (let at = 0; at < tests.length; at++)
      if ((tests[at] as ArgumentsTest)(a, b, c, d)) return true;
    return false;
  };
}

/** Whether a call of this length matches one of some methods without a conversion. */
export function testOfMethods(methods: readonly TableMethod[], length: number): ArgumentsTest {
  const lists = methods.map((method) => typesServing(method, length, 1)).filter((types) => types);
  return testOfAny(lists.map((types) => testOfAll((types as TableType[]).map(({ test }) => test))));
}

/** Gives calls of one length that pass a test to `taken`, and all others to `otherwise`. */
export function branch(
  length: number,
  test: ArgumentsTest,
  taken: AnyFunction,
  otherwise: AnyFunction,
): AnyFunction {
  return function (this: unknown, a: unknown, b: unknown, c: unknown, d: unknown): unknown {
    return arguments.length === length && test(a, b, c, d)
      ? taken.apply(this, arguments as never)
      : otherwise.apply(this, arguments as never);
  };
}

/**
 * A dispatcher for one generated table and the methods added to it. The methods are ranked here,
 * once, so that most calls only test their arguments and then go to an added method or to
 * `planned`, the generated dispatcher. Ties, wrappers and conversions are left to `search`.
 */
export function withShortcuts(
  { added, tables, longest }: Registry,
  planned: AnyFunction,
  table: Table,
  search: AnyFunction,
): AnyFunction {
  const all = (tables[0] as Table).methods;
  const most = Math.min(
    4,
    table.methods.reduce((n, each) => Math.max(n, each.rest ? 4 : each.head.length), 0),
  );
  const short = added.filter(({ head }) => head.length <= 4);

  let dispatcher: AnyFunction = function (this: unknown): unknown {
    const { length } = arguments;
    if (length <= most) return planned.apply(this, arguments as never);
    const args: unknown[] = Array.from(arguments);
    return length > longest
      ? dispatcher.apply(this, args.slice(0, longest))
      : search.apply(this, args);
  };

  // A call that matches no method directly may reach an added one by a conversion.
  for (const { head } of short) {
    const sources = head.map((type) => conversionsInto(type, table).map(({ from }) => from));
    if (sources.every(({ length }) => length === 0)) continue;
    const isReached = testOfAll(
      head.map((type, at) =>
        testOfAny([type, ...(sources[at] as TableType[])].map(({ test }) => test)),
      ),
    );
    // A wrapper's next method may be that added one, so a match with a wrapper settles nothing.
    const isDirect = testOfMethods(
      table.methods.filter(({ next }) => !next),
      head.length,
    );
    const test: ArgumentsTest = (a, b, c, d) => isReached(a, b, c, d) && !isDirect(a, b, c, d);
    dispatcher = branch(head.length, test, search, dispatcher);
  }

  for (const method of short) {
    const { head, run } = method;
    const { length } = head;
    const rivals = all.filter((other) => {
      const types = other === method ? undefined : typesServing(other, length, 1);
      const overlaps = types?.every((type, at) => mayOverlap(type, head[at] as TableType));
      return overlaps && !outranks(method, other, length);
    });
    const stronger = rivals.filter((other) => !other.next && outranks(other, method, length));
    const undecided = rivals.filter((other) => stronger.indexOf(other) < 0);
    const fits = testOfMethods([method], length);
    if (rivals.length === 0) {
      dispatcher = branch(length, fits, run, dispatcher);
      continue;
    }
    const [isBeaten, isUndecided] = [stronger, undecided].map((some) =>
      testOfMethods(some, length),
    ) as [ArgumentsTest, ArgumentsTest];
    const unbeaten = branch(length, isBeaten, dispatcher, run);
    dispatcher = branch(
      length,
      fits,
      undecided.length > 0 ? branch(length, isUndecided, search, unbeaten) : unbeaten,
      dispatcher,
    );
  }
  return dispatcher;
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
