import type { AnyFunction, TableConversion, TableType } from "./table.js";

/** For each kind map, the tests of the kinds that loaded modules have added to it, by key. */
export type AddedKinds = Map<string, Map<string, AnyFunction>>;

/** Tells the dispatchers of other packages, which may share no import with this one, of a kind. */
export function addKind(map: string, key: string, test: AnyFunction): void {
  const shared = globalThis as unknown as Record<symbol, AddedKinds | undefined>;
  const all = (shared[Symbol.for("dispatchgen.kinds.1")] ??= new Map() as AddedKinds);
  all.set(map, (all.get(map) ?? new Map<string, AnyFunction>()).set(key, test));
}

export function isAddedKind(value: unknown, map: string): boolean {
  const shared = globalThis as unknown as Record<symbol, AddedKinds | undefined>;
  const tests = shared[Symbol.for("dispatchgen.kinds.1")]?.get(map);
  return tests !== undefined && Array.from(tests.values()).some((test) => test(value));
}

/**
 * Says that a table knows an added kind. Hubs of every release prefer the table with the most
 * conversions, so it is written as a conversion that takes no value.
 */
export function knownKind(map: string, key: string): TableConversion {
  const nothing: TableType = { name: "never", test: () => false, bounds: [], holds: [] };
  const run = Symbol.for(`dispatchgen.kind ${map} ${key}`) as never;
  return { run, from: nothing, to: nothing };
}
