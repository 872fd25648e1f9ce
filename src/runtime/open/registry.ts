import { type Call, isRefused } from "../search/matching.js";
import {
  choicesFor,
  findWinners,
  isSameMethod,
  signatureOf,
  soleWinner,
} from "../search/search.js";
import { longestCall, outranks } from "../search/specificity.js";
import type { Member, MethodSummary, Table, TableMethod } from "../table.js";

/** All the methods of an open generic at one moment. */
export interface Registry {
  readonly generic: string;
  /** The members whose tables no other's includes. */
  readonly joined: readonly { readonly member: Member; readonly table: Table }[];
  readonly added: readonly TableMethod[];
  /** The table of each of `joined`, with the added methods. */
  readonly tables: readonly Table[];
  /** Arguments past this many are ignored. */
  readonly longest: number;
}

export function holdsAllOf(a: Table, b: Table): boolean {
  return (
    b.methods.every((wanted) => a.methods.some((method) => isSameMethod(method, wanted))) &&
    b.conversions.every((wanted) => a.conversions.some(({ run }) => run === wanted.run))
  );
}

/** The members whose tables no other's includes; of equal ones, the first. */
export function fullestOf(members: readonly Member[]): Registry["joined"] {
  const all = members.map((member) => ({ member, table: member.table() }));
  return all.filter(
    ({ table }, index) =>
      !all.some(
        (other, at) =>
          at !== index &&
          holdsAllOf(other.table, table) &&
          (at < index || !holdsAllOf(table, other.table)),
      ),
  );
}

export function longestIn({ methods, longest = 0 }: Table): number {
  return methods.reduce((most, method) => Math.max(most, longestCall(method)), longest);
}

export function registryOf(
  generic: string,
  joined: Registry["joined"],
  added: readonly TableMethod[],
): Registry {
  const tables = joined.map(({ table }) => ({ ...table, methods: [...table.methods, ...added] }));
  const longest = Math.max(...tables.map(longestIn));
  return { generic, joined, added, tables, longest };
}

export function callIn(
  { generic, joined, tables, longest }: Registry,
  receiver: unknown,
  count: number,
  given: readonly unknown[],
): Call {
  const args = given.slice(0, longest);
  const cure = (methods: readonly TableMethod[]): string | undefined => cureFor(methods, joined);
  return { generic, tables, receiver, count, args, cure };
}

/** Advice on a tie between methods that no one generated module knows together. */
export function cureFor(
  methods: readonly TableMethod[],
  joined: Registry["joined"],
): string | undefined {
  const holds = (table: Table, wanted: TableMethod): boolean =>
    wanted.package === undefined || table.methods.some((method) => isSameMethod(method, wanted));
  if (joined.some(({ table }) => methods.every((method) => holds(table, method)))) return undefined;
  const packages = methods
    .filter((method) => method.package !== undefined)
    .map((method) => `"${method.package}"`)
    .filter((name, index, all) => all.indexOf(name) === index)
    .sort();
  return packages.length === 1
    ? `They come from two copies or builds of ${packages[0]}. Load only one of them.`
    : `They come from ${packages.join(" and ")}, which were never generated together. Run dispatchgen in a package that depends on both, and import its generated module.`;
}

export function summaryOf(method: TableMethod): MethodSummary {
  const { name, priority = 0 } = method;
  return { name, signature: signatureOf(method), priority, package: method.package };
}

export function listMethods({ tables }: Registry): MethodSummary[] {
  const methods: TableMethod[] = [];
  for (const table of tables) {
    const unseen = table.methods.filter(
      (method) => !methods.some((seen) => isSameMethod(seen, method)),
    );
    for (const method of unseen) {
      // Types from different tables cannot be compared, so only an added method is sorted in.
      const isBehind = (other: TableMethod): boolean =>
        method.package === undefined
          ? outranks(method, other, method.head.length)
          : (method.priority ?? 0) > (other.priority ?? 0);
      const index = methods.findIndex(isBehind);
      methods.splice(index < 0 ? methods.length : index, 0, method);
    }
  }
  return methods.map(summaryOf);
}

/** The method that a call would run; none if the call would throw instead. */
export function whichMethod(
  registry: Registry,
  args: readonly unknown[],
): MethodSummary | undefined {
  const winner = soleWinner(findWinners(choicesFor(callIn(registry, undefined, 1, args), [])));
  return winner && !isRefused(winner) ? summaryOf(winner.method) : undefined;
}
