import { ts } from "ts-morph";
import {
  type Literal,
  PRIMITIVES,
  setOf,
  type Shape,
  type ValueSet,
} from "../../dispatch/sets/value-set.js";
import { groupBy } from "../../util/lists.js";
import { idOf } from "../../util/memo.js";
import { display, hasFlag, membersOf, symbolKeyOf } from "../inspection/inspect.js";
import type { References } from "../names/references.js";
import type { TypeContext } from "./context.js";

const WHOLE_PRIMITIVES: readonly (readonly [ts.TypeFlags, ValueSet])[] = [
  [ts.TypeFlags.String, PRIMITIVES.string],
  [ts.TypeFlags.Number, PRIMITIVES.number],
  [ts.TypeFlags.BigInt, PRIMITIVES.bigint],
  [ts.TypeFlags.ESSymbol, PRIMITIVES.symbol],
  [ts.TypeFlags.Null, PRIMITIVES.null],
  [ts.TypeFlags.Undefined | ts.TypeFlags.Void, PRIMITIVES.undefined],
];

export const STRING_PATTERN: ts.TypeFlags =
  ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping;

/** The values of a primitive type that is no union; `undefined` for any other type. */
export function readPrimitive(
  type: ts.Type,
  { checker, references, sourceTypeOf }: TypeContext,
): ValueSet | undefined {
  const whole = WHOLE_PRIMITIVES.find(([flags]) => hasFlag(type, flags));
  if (whole) return whole[1];
  if (hasFlag(type, ts.TypeFlags.BooleanLiteral)) {
    return setOf(PRIMITIVES.boolean.shapes[display(type, checker) === "true" ? 0 : 1] as Shape);
  }
  if (hasFlag(type, STRING_PATTERN))
    return setOf({ kind: "string", isErased: true, source: sourceTypeOf(type) });
  if (hasFlag(type, ts.TypeFlags.UniqueESSymbol)) {
    const literal = byName(type.symbol, references);
    return setOf({ kind: "symbol", literal, label: display(type, checker) });
  }
  const label = hasFlag(type, ts.TypeFlags.EnumLike) ? display(type, checker) : undefined;
  if (type.isLiteral()) {
    const { value } = type;
    if (typeof value === "string")
      return setOf({ kind: "string", literal: { text: JSON.stringify(value) }, label });
    if (typeof value === "number")
      return setOf({ kind: "number", literal: { text: `${value}` }, label });
    return setOf({
      kind: "bigint",
      literal: { text: `${value.negative ? "-" : ""}${value.base10Value}n` },
    });
  }
  if (!hasFlag(type, ts.TypeFlags.Enum)) return undefined;
  // A member whose value only the running program knows, or an enum with no members.
  const isMember = (type.symbol.flags & ts.SymbolFlags.EnumMember) !== 0;
  return isMember
    ? setOf({ kind: "number", literal: byName(type.symbol, references), label })
    : PRIMITIVES.number;
}

/** The members of a union that belong to a numeric enum which it has in full. */
export function wholeEnumMembers(
  members: readonly ts.Type[],
  checker: ts.TypeChecker,
): Set<ts.Type> {
  const numeric = members.filter(
    (each) => hasFlag(each, ts.TypeFlags.EnumLike) && hasFlag(each, ts.TypeFlags.NumberLike),
  );
  const listed = new Set(members);
  const whole = [...groupBy(numeric, (each) => checker.getBaseTypeOfLiteralType(each))].filter(
    ([all]) => membersOf(all).every((each) => listed.has(each)),
  );
  return new Set(whole.flatMap(([, some]) => some));
}

export function keyOf(
  property: ts.Symbol,
  checker: ts.TypeChecker,
  references: References,
): Literal {
  const symbol = symbolKeyOf(property, checker)?.symbol;
  return symbol ? byName(symbol, references) : { text: JSON.stringify(property.name) };
}

function byName(symbol: ts.Symbol, references: References): Literal {
  const reference = references.to(symbol, "tested");
  const name = reference.kind === "global" ? reference.path.join(".") : symbol.name;
  return { text: `${name}#${idOf(symbol)}`, reference };
}
