import { typesServing } from "../search/matching.js";
import type { AnyFunction, TableMethod, TableType } from "../table.js";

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
