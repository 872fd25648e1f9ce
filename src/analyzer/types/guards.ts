import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import { duplicateDeclaration, unresolvedType } from "../../diagnostics/messages/sources.js";
import { wrongForm } from "../../diagnostics/messages/tags.js";
import type { Guard } from "../../dispatch/sets/value-set.js";
import { compareText } from "../../util/lists.js";
import { Classes } from "../classes/classes.js";
import type { Declared } from "../declared.js";
import { display, hasFlag, isTop, membersOf, targetOf, upperBound } from "../inspection/inspect.js";
import { isUnresolved } from "../names/symbols.js";
import { narrowsTypeArguments } from "./erasure.js";
import { STRING_PATTERN } from "./literals.js";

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
  classes: Classes,
  checker: ts.TypeChecker,
): boolean {
  // `x is Box<T>` serves every `Box`, but `x is T[]` is no test for all arrays.
  if (guard.isGeneric && part.aliasSymbol) return part.aliasSymbol === type.aliasSymbol;
  if (targetOf(part) === part || targetOf(part) !== targetOf(type)) return false;
  return guard.isGeneric
    ? !checker.isArrayLikeType(part)
    : classes.of(part) !== undefined && !narrowsTypeArguments(part, checker);
}

/** Types with a name are the same by identity; those spelt out twice, by assignability. */
export function isSameType(a: ts.Type, b: ts.Type, checker: ts.TypeChecker): boolean {
  const isSpeltOut = (type: ts.Type): boolean =>
    type.isUnionOrIntersection() || (type.getSymbol()?.name === "__type" && !type.aliasSymbol);
  return (
    a === b ||
    (isSpeltOut(a) &&
      isSpeltOut(b) &&
      checker.isTypeAssignableTo(a, b) &&
      checker.isTypeAssignableTo(b, a))
  );
}
