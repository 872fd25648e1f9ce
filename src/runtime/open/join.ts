import type { AnyFunction, Hub, Member, MethodSummary, TableMethod } from "../table.js";
import { withName } from "../values.js";
import { addedMethod } from "./added-methods.js";
import { fullestOf, listMethods, registryOf, whichMethod } from "./registry.js";
import { joinInPlace } from "./reload.js";

export function hubOf(generic: unknown): Hub | undefined {
  return (Object(generic) as Record<symbol, Hub | undefined>)[Symbol.for("dispatchgen.hub.1")];
}

/** Joins the hub of a library's open generic, which then calls this module's methods too. */
export function joinHub(generic: string, base: unknown, member: Member): Hub {
  const hub = hubOf(base);
  if (!hub) {
    throw new TypeError(`${generic} is not open in the installed library. Run dispatchgen again.`);
  }
  if (!hub.which) supplyWhich(generic, hub, base as object);
  joinInPlace(hub, member);
  return hub;
}

/**
 * Gives `which` to a hub from a release that had none. Such a hub keeps its tables to itself, so
 * this notes what joins and is added from now on, and answers only if that is all the hub has.
 */
export function supplyWhich(generic: string, hub: Hub, base: object): void {
  const { join, add } = hub;
  const members = new Set<Member>();
  const added = new Set<TableMethod>();
  const describe = (methods: MethodSummary[]): string =>
    methods
      .map((each) => `${each.package} ${each.name}${each.signature}`)
      .sort()
      .join();
  const watched: Pick<Hub, "add" | "which"> = {
    add: (types, run, options) => {
      const remove: () => void = add(types, run, options);
      const method = addedMethod(generic, types, run, options);
      added.add(method);
      return (): void => {
        added.delete(method);
        remove();
      };
    },
    which: (...args) => {
      const registry = registryOf(generic, fullestOf(Array.from(members)), Array.from(added));
      if (describe(listMethods(registry)) === describe(hub.methods()))
        return whichMethod(registry, args);
      throw new TypeError(
        `${generic}.which cannot see every method, because an earlier dispatchgen generated its library. Generate that library again.`,
      );
    },
  };
  Object.assign(base, watched);
  Object.assign(hub, watched, {
    join: (member: Member): void => {
      members.add(member);
      join(member);
    },
  });
}

/** `forward` is written out for each generic, so that the engine optimizes each by itself. */
export function openGeneric(name: string, hub: Hub, forward: (hub: Hub) => AnyFunction): never {
  const { add, methods, which } = hub;
  const generic = withName(name, forward(hub), { add, methods, which });
  return Object.defineProperty(generic, Symbol.for("dispatchgen.hub.1"), { value: hub }) as never;
}
