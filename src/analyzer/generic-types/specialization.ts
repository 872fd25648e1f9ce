import { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { LIMITS } from "../../diagnostics/limits.js";
import { pastLimit } from "../../diagnostics/messages/sources.js";
import { combinations, groupBy } from "../../util/lists.js";
import type { Declared } from "../declared.js";
import { hasFlag } from "../inspection/inspect.js";
import {
  constraintOf,
  inferTypeArguments,
  substituteInSignature,
  type TypeArguments,
} from "./instantiation.js";
import { atConstraints, mentions } from "./substitution.js";

/** The class of a static method, on which it is always called. */
export function holderOf({ symbol }: Declared, checker: ts.TypeChecker): ts.Type | undefined {
  const node = symbol.valueDeclaration;
  if (!node || !ts.isClassElement(node)) return undefined;
  return checker.getTypeOfSymbol(checker.getTypeAtLocation(node.parent).symbol);
}

/** Gives a static method the type arguments that follow from its class, as in `this: new () => T`. */
export function onItsClass(declared: Declared, checker: ts.TypeChecker): Declared {
  const { thisParameter, typeParameters = [] } = declared.signature;
  const holder = thisParameter && holderOf(declared, checker);
  if (!holder) return declared;
  const receiver = checker.getTypeOfSymbol(thisParameter);
  const bound = typeParameters.filter((parameter) => mentions(receiver, parameter, checker));
  if (bound.length === 0) return declared;
  const given = inferTypeArguments(bound, [receiver], [holder], checker);
  return withArguments(declared, given ?? atConstraints(bound, checker), checker);
}

/** The type parameters that `@diagonal` goes through, each with the members of its constraint. */
export function diagonalsOf(
  { typeParameters = [], parameters }: ts.Signature,
  checker: ts.TypeChecker,
): [ts.TypeParameter, ts.Type[]][] {
  return typeParameters.flatMap((parameter) => {
    const members = alternativesIn(constraintOf(parameter, checker), checker);
    const isTested = parameters.some((each) =>
      mentions(checker.getTypeOfSymbol(each), parameter, checker),
    );
    return members.length > 1 && isTested ? [[parameter, members]] : [];
  });
}

/** A `@diagonal` method once for each choice of members. */
export function alongDiagonal(declared: Declared, checker: ts.TypeChecker): Declared[] {
  const diagonals = diagonalsOf(declared.signature, checker);
  if (diagonals.length === 0) return [declared];
  if (diagonals.reduce((count, [, members]) => count * members.length, 1) > LIMITS.methods)
    throw new Halt(pastLimit(declared.place, "methods"));
  const choices = diagonals.map(([parameter, members]) =>
    members.map((member) => [parameter, member] as const),
  );
  return combinations(choices).map((chosen) => withArguments(declared, new Map(chosen), checker));
}

/** The members of a union as its author sees them: `boolean` is one, and so is an enum. */
function alternativesIn(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  if (!type.isUnion()) return [type];
  const wholeOf = (member: ts.Type): ts.Type =>
    hasFlag(member, ts.TypeFlags.BooleanLiteral | ts.TypeFlags.EnumLiteral)
      ? checker.getBaseTypeOfLiteralType(member)
      : member;
  return [...groupBy(type.types, wholeOf)].flatMap(([whole, members]) =>
    whole.isUnion() && whole.types.length === members.length ? [whole] : members,
  );
}

/** A type parameter whose constraint names a given one becomes that constraint. */
function withArguments(
  declared: Declared,
  given: TypeArguments,
  checker: ts.TypeChecker,
): Declared {
  const { signature } = declared;
  const settled = new Set(given.keys());
  for (const parameter of settled) {
    for (const other of signature.typeParameters ?? [])
      if (mentions(constraintOf(other, checker), parameter, checker)) settled.add(other);
  }
  const all = atConstraints([...settled], checker, given);
  return { ...declared, signature: substituteInSignature(signature, all, checker) };
}
