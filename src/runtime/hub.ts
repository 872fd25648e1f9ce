import { addedMethod } from "./added-methods.js";
import { checkCount } from "./counts.js";
import {
  type Call,
  isSameMethod,
  longestIn,
  matchMethod,
  runByTables,
  signatureOf,
} from "./search.js";
import { outranks } from "./specificity.js";
import type { AnyFunction, Hub, Member, MethodSummary, Table, TableMethod } from "./table.js";

export interface Joined {
  readonly member: Member;
  readonly table: Table;
}

export function holdsAllOf(a: Table, b: Table): boolean {
  return (
    b.methods.every((wanted) => a.methods.some((method) => isSameMethod(method, wanted))) &&
    b.conversions.every((wanted) => a.conversions.some(({ run }) => run === wanted.run))
  );
}

/** The members whose tables no other's includes; of equal ones, the first. */
export function fullestOf(members: readonly Member[]): Joined[] {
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

export function cureFor(
  methods: readonly TableMethod[],
  joined: readonly Joined[],
): string | undefined {
  const holds = ({ table }: Joined, wanted: TableMethod): boolean =>
    wanted.package === undefined || table.methods.some((method) => isSameMethod(method, wanted));
  if (joined.some((each) => methods.every((method) => holds(each, method)))) return undefined;
  const packages = methods
    .filter((method) => method.package !== undefined)
    .map((method) => `"${method.package}"`)
    .filter((name, index, all) => all.indexOf(name) === index)
    .sort();
  return packages.length === 1
    ? `They come from two copies or builds of ${packages[0]}. Load only one of them.`
    : `They come from ${packages.join(" and ")}, which were never generated together. Run dispatchgen in a package that depends on both, and import its generated module.`;
}

export function summarize(tables: readonly Table[]): MethodSummary[] {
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
  return methods.map((method) => ({
    name: method.name,
    signature: signatureOf(method),
    priority: method.priority ?? 0,
    package: method.package,
  }));
}

/** While one generated dispatcher knows every method, calls go straight to it. */
export function createHub(generic: string, first: Member): Hub {
  const members = [first];
  let added: readonly TableMethod[] = [];
  let fullest: Joined[] | undefined;

  const withAdded = (): Table[] =>
    (fullest ??= fullestOf(members)).map(({ table }) => ({
      ...table,
      methods: [...table.methods, ...added],
    }));

  const route = (): void => {
    const tables = withAdded();
    const joined = fullest as Joined[];
    const { member, table } = joined[0] as Joined;
    const longest = longestIn(tables);
    const isAlone = joined.length === 1 && longest === longestIn([table]);
    const cure = (methods: readonly TableMethod[]): string | undefined => cureFor(methods, joined);
    const callOf = (receiver: unknown, count: number, args: unknown[]): Call => ({
      generic,
      tables,
      receiver,
      count,
      args: args.slice(0, longest),
      cure,
    });
    const isPlanned = (call: Call): boolean =>
      isAlone && !added.some((method) => matchMethod(method, table, call));

    hub.call = function (this: unknown, ...args: unknown[]): unknown {
      const call = callOf(this, 1, args);
      return isPlanned(call) ? member.call.apply(this, args) : runByTables(call)[0];
    };
    hub.outputs = function (this: unknown, count: number, ...args: unknown[]): unknown[] {
      checkCount(`${generic}.outputs`, count);
      return runByTables(callOf(this, count, args));
    };
    if (isAlone && added.length === 0) {
      hub.call = member.call;
      hub.outputs = member.outputs ?? hub.outputs;
    }
  };

  /** The tables are compared at the next call, when every module has loaded. */
  const changed = (): void => {
    const routeThen = (form: "call" | "outputs"): AnyFunction =>
      function (this: unknown, ...args: unknown[]): unknown {
        route();
        return hub[form].apply(this, args);
      };
    hub.call = routeThen("call");
    hub.outputs = routeThen("outputs");
  };

  const hub: Hub = {
    call: first.call,
    outputs: first.outputs ?? first.call,
    join: (member) => {
      members.push(member);
      fullest = undefined;
      changed();
    },
    add: (types, run, options) => {
      const method = addedMethod(generic, types, run, options);
      added = [...added, method];
      changed();
      return (): void => {
        added = added.filter((other) => other !== method);
        changed();
      };
    },
    methods: () => summarize(withAdded()),
  };
  return hub;
}
