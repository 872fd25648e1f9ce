import type { AnyFunction, Hub, Member } from "./table.js";

/** Joins the hub of a library's open generic, which then calls this module's methods too. */
export function joinHub(generic: string, base: unknown, member: Member): Hub {
  const hub = (Object(base) as Record<symbol, Hub | undefined>)[Symbol.for("dispatchgen.hub.1")];
  if (!hub) {
    throw new TypeError(`${generic} is not open in the installed library. Run dispatchgen again.`);
  }
  hub.join(member);
  return hub;
}

/** `forward` is written out for each generic, so that the engine optimizes each by itself. */
export function openGeneric(hub: Hub, forward: (hub: Hub) => AnyFunction): never {
  const generic = Object.assign(forward(hub), { add: hub.add, methods: hub.methods });
  return Object.defineProperty(generic, Symbol.for("dispatchgen.hub.1"), { value: hub }) as never;
}
