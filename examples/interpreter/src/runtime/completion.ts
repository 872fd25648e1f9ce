/** How a statement ended: `undefined` if it ran to its end. A `throw` is the host's own. */
export type Completion =
  | undefined
  | { kind: "return"; value: unknown }
  | { kind: "break" | "continue"; label: string | undefined };
