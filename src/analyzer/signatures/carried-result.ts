import { ts } from "ts-morph";
import type { CompiledType } from "../../dispatch/model/compiled-type.js";
import type { CarriedResult } from "../../dispatch/model/next-parameter.js";
import { eraseTypeParameters, type TypeText } from "../../dispatch/source/type-text.js";
import type { Declared } from "../declared.js";
import { sourceOf } from "../generic-types/compiled-types.js";
import { inferTypeArguments, substitute, unionType } from "../generic-types/instantiation.js";
import { mentions } from "../generic-types/substitution.js";
import { isTop, membersOf, upperBound } from "../inspection/inspect.js";
import { BUILDER_FLAGS } from "../names/type-text.js";
import type { SignatureContext } from "./context.js";
import { annotationFor, type Formal } from "./parameters.js";
import { isPromise } from "./results.js";

/** Whether a function can get values of a type parameter out of this argument. */
export function supplies({ type }: Formal, parameter: ts.Type, checker: ts.TypeChecker): boolean {
  const without = substitute(type, new Map([[parameter, checker.getNeverType()]]), checker);
  return without !== type && !checker.isTypeAssignableTo(type, without);
}

/** How a wrapper's `result` depends on the result `given` by `next`, if a type parameter links them. */
export function readCarried(
  given: ts.Type,
  result: ts.Type,
  formals: readonly Formal[],
  { signature }: Declared,
  { checker, writer }: SignatureContext,
): CarriedResult | undefined {
  const { typeParameters = [], declaration } = signature;
  const inResult = typeParameters.filter((each) => mentions(result, each, checker));
  const carried = inResult.find((each) => mentions(given, each, checker));
  if (!carried) return undefined;
  const isPromiseOfCarried = (each: ts.Type): boolean => {
    const promised = each.isTypeParameter() ? undefined : checker.getAwaitedType(each);
    return promised !== each && promised === checker.getAwaitedType(carried);
  };
  const supplied = inResult.filter((each) =>
    formals.some((other) => supplies(other, each, checker)),
  );
  // Whether it is a direct member of the result, as `T` is in `R | T`. Deeper, it may not be
  // covariant.
  const isOwnMember = (parameter: ts.TypeParameter): boolean =>
    supplied.includes(parameter) &&
    membersOf(result).every((each) => each === parameter || !mentions(each, parameter, checker));
  if (!inResult.every((each) => each === carried || isOwnMember(each))) return undefined;
  if (!membersOf(given).every((each) => each === carried || isPromiseOfCarried(each)))
    return undefined;

  const boundOf = (parameter: ts.Type): TypeText =>
    eraseTypeParameters(writer.write(upperBound(parameter, checker), undefined) ?? ["unknown"]);
  const isBounded = !isTop(upperBound(carried, checker));
  const onlyAwaits = isPromise(result, checker) && isPromiseOfCarried(result);
  const node =
    annotationFor(result, declaration?.type as ts.TypeNode | undefined, checker) ??
    checker.typeToTypeNode(result, undefined, BUILDER_FLAGS);
  return {
    name: carried.symbol.name,
    isAwaited: onlyAwaits || given !== carried,
    onlyAwaits,
    isSubstitutable: node !== undefined && isSubstitutable(node, isBounded),
    bound: isBounded ? boundOf(carried) : undefined,
    suppliedBy: (args) => {
      const inferred = args && infer(typeParameters, formals, args, checker);
      return new Map(
        supplied.map((each) => {
          const type = inferred?.get(each);
          return [each.symbol.name, (type && writer.write(type, undefined)) ?? boundOf(each)];
        }),
      );
    },
  };
}

function infer(
  typeParameters: readonly ts.TypeParameter[],
  formals: readonly Formal[],
  args: readonly (readonly CompiledType[])[],
  checker: ts.TypeChecker,
): ReturnType<typeof inferTypeArguments> {
  const isSupplier = (formal: Formal): boolean =>
    typeParameters.some((each) => supplies(formal, each, checker));
  if (formals.some((formal) => formal.isRest && isSupplier(formal))) return undefined;
  const parameters = formals
    .filter(({ isRest }) => !isRest)
    .slice(0, args.length)
    .map(({ type }) => type);
  const types = args
    .slice(0, parameters.length)
    .map((members) => unionType(members.map(sourceOf), checker));
  return inferTypeArguments(typeParameters, parameters, types, checker);
}

/** The language's own types that take any argument. */
const UNBOUNDED = new Set(["Array", "Awaited", "Promise", "Readonly", "ReadonlyArray"]);

/** False for a type that declares a name, splits a union, or may depend on a constraint. */
function isSubstitutable(root: ts.TypeNode, isBounded: boolean): boolean {
  const isInTheWay = (node: ts.Node): boolean =>
    ts.isMappedTypeNode(node) ||
    ts.isConditionalTypeNode(node) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isParameter(node) ||
    (isBounded && mayNeedBound(node)) ||
    ts.forEachChild(node, isInTheWay) === true;
  return !isInTheWay(root);
}

function mayNeedBound(node: ts.Node): boolean {
  if (ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName))
    return node.typeArguments !== undefined && !UNBOUNDED.has(node.typeName.text);
  return (
    ("typeArguments" in node && node.typeArguments !== undefined) ||
    ts.isIndexedAccessTypeNode(node) ||
    ts.isRestTypeNode(node) ||
    (ts.isNamedTupleMember(node) && node.dotDotDotToken !== undefined) ||
    ts.isTemplateLiteralTypeNode(node)
  );
}
