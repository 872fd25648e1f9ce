import { uniqueBy } from "../../util/lists.js";
import { memoize, once } from "../../util/memo.js";
import type { ArgumentType } from "../model/argument-type.js";
import { isBrandedPrimitive } from "../model/erasure.js";
import type { Generic } from "../model/generic.js";
import { entries } from "../sets/sequence.js";
import { type Shape, union, type ValueSet } from "../sets/value-set.js";

interface Lookalikes {
  readonly interfaces: readonly ArgumentType[];
  readonly brands: readonly ArgumentType[];
  readonly lists: readonly ArgumentType[];
}

/**
 * The values that can reach a parameter in a call that compiles. Structural typing lets in more
 * than the type's own: a class or interface with the same members as the expected class, a branded
 * primitive for an object, and `A[]` for `[A?, ...B[]]`.
 */
export function admittedValues(generic: Generic): (type: ArgumentType) => ValueSet {
  const known = once(() => lookalikesIn(generic));
  return memoize((type) => {
    const { shapes } = type.values;
    const { interfaces, brands, lists } = known();
    const lookalikes = [
      ...(shapes.some((shape) => shape.class) ? interfaces : []),
      ...(shapes.some(({ kind }) => kind === "nonprimitive") ? brands : []),
      ...(shapes.some(({ items }) => items?.rest && items.required < items.head.length)
        ? lists
        : []),
    ].filter(({ compiled }) => compiled.isAssignableTo(type.compiled));
    return union([type, ...lookalikes].map((each) => each.admitted()));
  });
}

function lookalikesIn({ methods, conversions }: Generic): Lookalikes {
  const types = [
    ...methods.flatMap(({ parameters }) => entries(parameters)).map(({ type }) => type),
    ...conversions.map(({ from }) => from),
  ];
  const members = uniqueBy(
    types.flatMap((type) => type.members()),
    ({ compiled }) => compiled,
  );
  const having = (isOfKind: (shape: Shape) => unknown): ArgumentType[] =>
    members.filter(({ values: { shapes } }) => shapes.length === 1 && shapes.every(isOfKind));
  return {
    interfaces: having((shape) => shape.properties && !shape.class),
    lists: having(({ items }) => items?.rest),
    brands: members.filter(isBrandedPrimitive),
  };
}
