import { checkCount } from "../counts.js";
import { matchMethod } from "../search/matching.js";
import { runByTables, searchFailure } from "../search/search.js";
import type { AnyFunction, Hub, Member, TableMethod } from "../table.js";
import { addedMethod } from "./added-methods.js";
import {
  callIn,
  fullestOf,
  listMethods,
  longestIn,
  type Registry,
  registryOf,
  whichMethod,
} from "./registry.js";
import { methodForNumbers, withShortcuts } from "./shortcuts.js";

/** The quickest functions that serve a registry's calls. */
export function dispatchersFor(registry: Registry): { call: AnyFunction; outputs: AnyFunction } {
  const { generic, joined, added } = registry;
  const outputs = function (this: unknown, count: number, ...args: unknown[]): unknown[] {
    checkCount(`${generic}.outputs`, count);
    return runByTables(callIn(registry, this, count, args));
  };
  const only = joined.length === 1 ? joined[0] : undefined;
  if (only && added.length === 0)
    return { call: only.member.call, outputs: only.member.outputs ?? outputs };

  const longest = only ? longestIn(only.table) : -1;
  const search = function (this: unknown, ...args: unknown[]): unknown {
    const call = callIn(registry, this, 1, args);
    const isPlanned =
      only &&
      call.args.length <= longest &&
      !added.some((method) => matchMethod(method, only.table, call));
    return isPlanned ? only.member.call.apply(this, args) : runByTables(call)[0];
  };
  return {
    call: only ? withShortcuts(registry, only.member.call, only.table, search) : search,
    outputs,
  };
}

/** The state of an open generic. While one dispatcher knows every method, calls go straight to it. */
export function createHub(generic: string, first: Member): Hub {
  const members = [first];
  let added: readonly TableMethod[] = [];
  let joined: Registry["joined"] | undefined;
  const current = (): Registry => registryOf(generic, (joined ??= fullestOf(members)), added);

  /** The tables are compared at the next call, when every module has loaded. */
  const changed = (): void => {
    const routeThen = (form: "call" | "outputs"): AnyFunction =>
      function (this: unknown, ...args: unknown[]): unknown {
        const registry = current();
        hub.onNumber = methodForNumbers(registry, 1);
        hub.onNumbers = methodForNumbers(registry, 2);
        return Object.assign(hub, dispatchersFor(registry))[form].apply(this, args);
      };
    hub.call = routeThen("call");
    hub.outputs = routeThen("outputs");
    hub.onNumber = hub.onNumbers = undefined;
  };

  const hub: Hub = {
    call: first.call,
    outputs: first.outputs ?? first.call,
    onNumber: undefined,
    onNumbers: undefined,
    join: (member) => {
      if (members.indexOf(member) < 0) members.push(member);
      joined = undefined;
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
    methods: () => listMethods(current()),
    failure: (args, count) =>
      added.length > 0 ? searchFailure(callIn(current(), undefined, count, args), []) : undefined,
    which: (...args) => whichMethod(current(), args),
  };
  return hub;
}
