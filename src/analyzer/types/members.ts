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
  isTop,
  membersOf,
  publicProperties,
  upperBound,
} from "../inspection/inspect.js";
import { withoutNewcomers } from "../inspection/library.js";
import { globalTypeSymbol } from "../names/symbols.js";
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
  const bases = [
    !nominal?.class?.isStatic && nominal?.symbol,
    kind === "array" && globalTypeSymbol("Array", checker),
    kind === "function" && globalTypeSymbol("Function", checker),
  ];
  const declared = bases.flatMap((base) => (base ? checker.getDeclaredTypeOfSymbol(base) : []));
  const inherited = new Map(declared.flatMap((base) => [...membersByName(base)]));
  const wanted = new Set(
    structural.flatMap((part) => part.getProperties()).map(({ escapedName }) => escapedName),
  );
  const isAddedByLiteral =
    type.isIntersection() &&
    !classes.nearest(structural) &&
    !structural.some((part) => classes.inheritedKind(part));
  const isGenericBase = declared.some((base) => (base as ts.InterfaceType).typeParameters);
  const narrows = (property: ts.Symbol, original: ts.Symbol): boolean => {
    const isRestated = property.declarations?.some(
      (each) => !original.declarations?.includes(each),
    );
    if ((!isRestated && !isGenericBase) || property.name === "prototype") return false;
    const [own, general] = [property, original].map((each) =>
      upperBound(checker.getTypeOfSymbol(each), checker),
    ) as [ts.Type, ts.Type];
    // No test sees a signature.
    if (isTop(own) || (isCallable(own) && isCallable(general))) return false;
    return isTop(general) || !checker.isTypeAssignableTo(general, own);
  };
  const own = publicProperties(type, checker).filter((property) => {
    const original = inherited.get(property.escapedName);
    return (
      wanted.has(property.escapedName) &&
      (!original || isAddedByLiteral || narrows(property, original))
    );
  });
  return withoutNewcomers(own, type);
}

export const optionalForm: (set: ValueSet) => ValueSet = memoize((set: ValueSet) =>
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
  const object = globalTypeSymbol("Object", checker);
  const common = object && membersByName(checker.getDeclaredTypeOfSymbol(object));
  return WRAPPERS.flatMap(([, kind]) => {
    const apparent = membersByName(checker.getApparentType(primitives[kind]));
    const offered = ({ escapedName }: ts.Symbol): ts.Symbol | undefined =>
      apparent.get(escapedName) ?? common?.get(escapedName);
    if (!required.every(offered)) return [];
    if (checker.isTypeAssignableTo(primitives[kind], type)) return [PRIMITIVES[kind]];
    // Where a type parameter is involved the compiler cannot say, but the properties can.
    const fits = (member: ts.Symbol): boolean => {
      const own = offered(member);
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
