import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import { duplicateDeclaration, unresolvedType } from "../../diagnostics/messages/sources.js";
import { wrongForm } from "../../diagnostics/messages/tags.js";
import type { Guard } from "../../dispatch/sets/value-set.js";
import { compareText, zip } from "../../util/lists.js";
import type { Declared } from "../declared.js";
import {
  display,
  hasFlag,
  hasObjectFlag,
  isTop,
  membersOf,
  targetOf,
  upperBound,
} from "../inspection/inspect.js";
import { argumentsOf } from "../inspection/type-arguments.js";
import { isUnresolved } from "../names/symbols.js";
import { narrowsTypeArguments } from "./erasure.js";
import { STRING_PATTERN } from "./literals.js";
import { hasTypeParameters } from "./source-types.js";

/** A `@guard`, with the `P` and `T` of its `(x: P) => x is T`. */
export interface TypeGuard extends Guard {
  readonly declared: Declared;
  readonly base: ts.Type;
  readonly target: ts.Type;
  readonly isGeneric: boolean;
}

export function readGuards(
  all: readonly Declared[],
  checker: ts.TypeChecker,
  report: Report,
): TypeGuard[] {
  const guards: TypeGuard[] = [];
  for (const declared of all.filter(({ tags }) => tags.isGuard)) {
    const { signature, place, name, reference } = declared;
    const predicate = checker.getTypePredicateOfSignature(signature);
    const [parameter, ...others] = signature.getParameters();
    const needsMore = others.some(
      ({ valueDeclaration: node }) =>
        node && ts.isParameter(node) && !checker.isOptionalParameter(node) && !node.dotDotDotToken,
    );
    const isPredicate =
      predicate?.kind === ts.TypePredicateKind.Identifier && predicate.parameterIndex === 0;
    if (!isPredicate || !parameter || needsMore) {
      report(
        wrongForm(place, "guard", "a type predicate on one argument", "(x: number) => x is Int"),
      );
      continue;
    }
    const base = upperBound(checker.getTypeOfSymbol(parameter), checker);
    const target = upperBound(predicate.type, checker);
    if (isUnresolved(base) || isUnresolved(target)) {
      report(unresolvedType(place, `${name}'s predicate`));
      continue;
    }
    if (isTop(target)) {
      report(wrongForm(place, "guard", "a type narrower than unknown", "(x: number) => x is Int"));
      continue;
    }
    const twin = guards.find((other) => isSameType(other.target, target, checker));
    if (twin) {
      report(duplicateDeclaration(place, `guards for ${display(target, checker)}`, twin.place));
      continue;
    }
    const isPattern = membersOf(target).every((member) =>
      hasFlag(member, STRING_PATTERN | ts.TypeFlags.StringLiteral),
    );
    const rejects: Guard["rejects"] = ({ text }) =>
      isPattern &&
      text.startsWith('"') &&
      !checker.isTypeAssignableTo(checker.getStringLiteralType(JSON.parse(text) as string), target);
    const isGeneric = signature.typeParameters !== undefined;
    guards.push({
      name,
      place,
      reference,
      form: "call",
      rejects,
      declared,
      base,
      target,
      isGeneric,
    });
  }
  // The guard for a union or intersection goes before those for its parts.
  const size = ({ target }: TypeGuard): number =>
    target.isUnionOrIntersection() ? target.types.length : 1;
  return guards.sort((a, b) => size(b) - size(a) || compareText(a.name, b.name));
}

/** Whether a guard for `part` serves a type that differs from it in type arguments alone. */
export function isAtOtherArguments(
  type: ts.Type,
  part: ts.Type,
  guard: TypeGuard,
  checker: ts.TypeChecker,
): boolean {
  // `x is Box<T>` serves every `Box`, but `x is T[]` is no test for all arrays.
  const pairs = argumentPairs(type, part, checker, !checker.isArrayLikeType(part));
  if (!pairs) return false;
  if (!guard.isGeneric) return !narrowsTypeArguments(part, checker);
  const allows = ([given, allowed]: TypePair): boolean => {
    const bound = upperBound(allowed, checker);
    if (isTop(bound) || checker.isTypeAssignableTo(upperBound(given, checker), bound)) return true;
    // The compiler cannot compare with `T[]`, whose `T` is the guard's own.
    if (!hasTypeParameters(bound, checker)) return false;
    return (
      argumentPairs(given, bound, checker)?.every(allows) ??
      !hasObjectFlag(bound, ts.ObjectFlags.Reference)
    );
  };
  return pairs.every(allows);
}

type TypePair = readonly [ts.Type, ts.Type];

/** The type arguments of two instances of one alias, or with `byTarget` of one class or interface. */
function argumentPairs(
  a: ts.Type,
  b: ts.Type,
  checker: ts.TypeChecker,
  byTarget = true,
): TypePair[] | undefined {
  if (a.aliasSymbol === b.aliasSymbol && a.aliasTypeArguments && b.aliasTypeArguments)
    return zip(a.aliasTypeArguments, b.aliasTypeArguments);
  if (!byTarget || targetOf(b) === b || targetOf(a) !== targetOf(b)) return undefined;
  const pairs = zip(argumentsOf(a, checker), argumentsOf(b, checker));
  return pairs.length > 0 ? pairs : undefined;
}

/** Types with a name are the same by identity; those spelt out twice, by assignability. */
export function isSameType(a: ts.Type, b: ts.Type, checker: ts.TypeChecker): boolean {
  const isLiteral = (type: ts.Type): boolean => type.getSymbol()?.name === "__type";
  const isSpeltOut = (type: ts.Type): boolean =>
    type.isUnionOrIntersection() || (isLiteral(type) && !type.aliasSymbol);
  const areEquivalent = (left: ts.Type, right: ts.Type): boolean =>
    checker.isTypeAssignableTo(left, right) && checker.isTypeAssignableTo(right, left);
  // As a type argument, an object type may be named in one place and spelt out in the other.
  const isSameArgument = ([left, right]: TypePair, depth: number): boolean => {
    if (left === right) return true;
    if (depth > MOST_NESTING || !areEquivalent(left, right)) return false;
    const pairs = argumentPairs(left, right, checker);
    if (pairs) return pairs.every((pair) => isSameArgument(pair, depth + 1));
    return (
      [left, right].some(isSpeltOut) &&
      [left, right].every((each) => !isTop(each) && !targetOf(each).isClass()) &&
      left.getProperties().length === right.getProperties().length
    );
  };
  if (a === b || (isSpeltOut(a) && isSpeltOut(b) && areEquivalent(a, b))) return true;
  return argumentPairs(a, b, checker)?.every((pair) => isSameArgument(pair, 0)) ?? false;
}

/** The type arguments of a recursive alias go on without end. */
const MOST_NESTING = 8;
