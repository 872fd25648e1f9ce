import { outerFormsMeet } from "../sets/outer-form.js";
import { isObjectKind, union } from "../sets/value-set.js";
import type { ArgumentType } from "./argument-type.js";

/** Whether a type says more than its set of values does, so that only the compiler can vouch for it. */
export function isErased({ values }: ArgumentType): boolean {
  return values.shapes.some(({ erased }) => erased !== undefined);
}

/** Whether some of these types have the same values, and differ only to the compiler. */
export function differOnlyWhenErased(types: readonly ArgumentType[]): boolean {
  const { shapes } = union(types.map(({ values }) => values));
  return shapes.some(
    (a) =>
      a.erased && shapes.some((b) => b.erased && a.erased !== b.erased && outerFormsMeet(a, b)),
  );
}

/** Whether a type is a primitive that the compiler takes for an object too, as it does a brand. */
export function isBrandedPrimitive({ values: { shapes } }: ArgumentType): boolean {
  return (
    shapes.length === 1 &&
    shapes.every(({ kind, guards, erased }) => !isObjectKind(kind) && (guards ?? erased))
  );
}
