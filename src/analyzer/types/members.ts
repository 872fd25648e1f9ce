import { ts } from "ts-morph";
import {
  ABSENT,
  type Kind,
  lazySet,
  PRIMITIVES,
  union,
  type ValueSet,
} from "../../dispatch/sets/value-set.js";
import { memoize } from "../../util/memo.js";
import type { Nominal } from "../classes/classes.js";
import {
  isCallable,
  isOptional,
  isTagProperty,
  membersOf,
  publicProperties,
  upperBound,
} from "../inspection/inspect.js";
import { withoutNewcomers } from "../inspection/library.js";
import type { TypeContext } from "./context.js";

/** The properties of an object type that being an instance, an array or a function does not bring. */
export function ownProperties(
  type: ts.Type,
  structural: readonly ts.Type[],
  nominal: Nominal | undefined,
  kind: Kind,
  { checker, classes }: TypeContext,
): ts.Symbol[] {
  if (structural.length === 0) return [];
  const builtIn = (name: string): ts.Symbol | undefined =>
    checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
  const bases = [
    !nominal?.class?.isStatic && nominal?.symbol,
    kind === "array" && builtIn("Array"),
    kind === "function" && builtIn("Function"),
  ];
  const inherited = new Set(
    bases
      .flatMap((base) => (base ? checker.getDeclaredTypeOfSymbol(base).getProperties() : []))
      .map(({ escapedName }) => escapedName),
  );
  const wanted = new Set(
    structural.flatMap((part) => part.getProperties()).map(({ escapedName }) => escapedName),
  );
  // An intersection restates an inherited property to narrow it, and so may an interface's tag.
  const isRestated = (property: ts.Symbol): boolean =>
    (type.isIntersection() &&
      !classes.nearest(structural) &&
      !structural.some((part) => classes.inheritedKind(part))) ||
    (isTagProperty(property, checker) &&
      structural.some((part) => part.getSymbol()?.members?.has(property.escapedName)));
  const own = publicProperties(type, checker).filter(
    (property) =>
      wanted.has(property.escapedName) &&
      (!inherited.has(property.escapedName) || isRestated(property)),
  );
  return withoutNewcomers(own, type);
}

const optionalForm = memoize((set: ValueSet) =>
  lazySet(() => union([ABSENT, set, PRIMITIVES.undefined]).shapes, set.label),
);

/** What a property may hold. */
export function propertyValues(property: ts.Symbol, values: ValueSet): ValueSet {
  return isOptional(property) ? optionalForm(values) : values;
}

export const WRAPPERS = [
  ["String", "string"],
  ["Number", "number"],
  ["Boolean", "boolean"],
  ["Symbol", "symbol"],
  ["BigInt", "bigint"],
] as const;

/** The primitives that have an object type's properties, as a string has a `length`. */
export function primitivesLike(
  type: ts.Type,
  members: readonly ts.Symbol[],
  isErased: boolean,
  checker: ts.TypeChecker,
): ValueSet[] {
  const primitives = {
    string: checker.getStringType(),
    number: checker.getNumberType(),
    boolean: checker.getBooleanType(),
    bigint: checker.getBigIntType(),
    symbol: checker.getESSymbolType(),
  };
  const required = members.filter((member) => !isOptional(member));
  return WRAPPERS.flatMap(([, kind]) => {
    const offered = membersByName(checker.getApparentType(primitives[kind]));
    if (!required.every(({ escapedName }) => offered.has(escapedName))) return [];
    if (checker.isTypeAssignableTo(primitives[kind], type)) return [PRIMITIVES[kind]];
    // Where a type parameter is involved the compiler cannot say, but the properties can.
    const fits = (member: ts.Symbol): boolean => {
      const own = offered.get(member.escapedName);
      const wanted = upperBound(checker.getTypeOfSymbol(member), checker);
      const given = own && checker.getTypeOfSymbol(own);
      return (
        !given ||
        checker.isTypeAssignableTo(given, wanted) ||
        (isCallable(given) && membersOf(wanted).some(isCallable))
      );
    };
    return !isErased && required.length > 0 && members.every(fits) ? [PRIMITIVES[kind]] : [];
  });
}

const membersByName = memoize(
  (type: ts.Type) => new Map(type.getProperties().map((each) => [each.escapedName, each])),
);
