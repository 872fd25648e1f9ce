import type { Reference } from "./reference.js";

/** A type as source text, with the names in it left for the emitter to bind. */
export type TypeText = readonly (string | Reference | TypeParameterUse | CopiedType)[];

export interface TypeParameterUse {
  readonly kind: "type-parameter";
  readonly name: string;
  /** What stands in where the parameter is out of scope: its constraint. */
  readonly erased: TypeText;
}

/** An unexported alias or interface, which the generated module declares again. */
export interface CopiedType {
  readonly kind: "copied";
  readonly name: string;
  readonly keyword: "type" | "interface";
  /** What follows the name in each of its declarations. */
  readonly bodies: readonly TypeText[];
}

export function eraseTypeParameters(text: TypeText): TypeText {
  return text.flatMap((part) =>
    typeof part !== "string" && part.kind === "type-parameter"
      ? ["(", ...part.erased, ")"]
      : [part],
  );
}

/** A rest parameter with some element type, and the types of the arguments that follow it. */
export function restParameterText(
  name: string,
  element: TypeText,
  tail: readonly TypeText[],
): TypeText {
  const list = ["(", ...element, ")[]"];
  const last = tail.flatMap((type) => [", ", ...type]);
  return [`...${name}: `, ...(tail.length > 0 ? ["[...", ...list, ...last, "]"] : list)];
}
