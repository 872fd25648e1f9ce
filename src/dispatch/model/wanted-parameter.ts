import type { ArgumentType } from "./argument-type.js";

/** A parameter of a method that a generic lacks. */
export interface WantedParameter {
  readonly name: string;
  /** Its type, or with `text` the types that it is part of. */
  readonly types: readonly ArgumentType[];
  /** Spells a type that no declaration has. */
  readonly text?: string | undefined;
  /** Whether it is a rest parameter with elements of that type. */
  readonly isRest: boolean;
}

export function describeWanted(parameters: readonly WantedParameter[]): string {
  return parameters.map(({ text, types }) => text ?? types[0]?.display).join(", ");
}
