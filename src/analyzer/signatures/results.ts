import { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { uninferredResult } from "../../diagnostics/messages/sources.js";
import type { Result } from "../../dispatch/model/signature.js";
import { entries } from "../../dispatch/sets/sequence.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import type { Declared } from "../declared.js";
import { unionType } from "../generic-types/instantiation.js";
import { mentions, widen } from "../generic-types/substitution.js";
import {
  display,
  hasFlag,
  isGlobalNamed,
  isList,
  membersOf,
  upperBound,
} from "../inspection/inspect.js";
import { itemsIn } from "../inspection/tuples.js";
import { isUnresolved } from "../names/symbols.js";
import { partsOfUnion } from "./alternatives.js";
import type { SignatureContext } from "./context.js";
import { annotationFor } from "./parameters.js";
import type { TypeQueries } from "./type-queries.js";

export function returnTypeOf(declared: Declared, context: SignatureContext): ts.Type {
  const node = declared.signature.declaration;
  const isInferred =
    node && "body" in node && node.body !== undefined && !node.type && !ts.getJSDocReturnType(node);
  return isInferred ? context.inferredResult(declared) : declared.signature.getReturnType();
}

export function isPromise(type: ts.Type, checker: ts.TypeChecker): boolean {
  return isGlobalNamed(type, "Promise", checker);
}

/** `parameterNames` are those that callers give, of which alone a predicate can speak. */
export function readResult(
  declared: Declared,
  typeParameters: readonly ts.TypeParameter[],
  parameterNames: ReadonlySet<string>,
  queries: TypeQueries,
  context: SignatureContext,
): Result {
  const { checker, writer, types } = context;
  const { signature, tags, place, name } = declared;
  const type = returnTypeOf(declared, context);
  if (isUnresolved(type)) throw new Halt(uninferredResult(place, name));
  const predicate =
    type === signature.getReturnType() ? checker.getTypePredicateOfSignature(signature) : undefined;
  const annotation = signature.declaration?.type as ts.TypeNode | undefined;
  const parts = partsOfUnion(
    type,
    predicate ? undefined : annotationFor(type, annotation, checker),
    checker,
  );
  const texts = parts.map((part) => writer.write(part.type, part.node));
  const members = texts.every((each) => each !== undefined) ? texts : [queries.part("result")];

  const isGeneric = (each: ts.Type): boolean =>
    typeParameters.some((parameter) => mentions(each, parameter, checker));
  const widened = (each: ts.Type): ts.Type[] =>
    membersOf(each).map((member) => widen(member, typeParameters, checker));
  const erased = (part: (typeof parts)[number]): TypeText[] =>
    (isGeneric(part.type)
      ? widened(part.type)
          .flatMap((wider) => partsOfUnion(wider, undefined, checker))
          .map((each) => writer.write(each.type, undefined))
      : [writer.write(part.type, part.node)]
    ).map((text) => text ?? ["unknown"]);

  const first = tags.outputs ? firstOutput(type, checker) : type;
  // As for any function type, a `void` result lets an implementation return what it likes.
  const isIgnored = tags.contractOf.length > 0 && hasFlag(first, ts.TypeFlags.Void);
  const compared = isIgnored ? checker.getUnknownType() : first;
  const bounds = membersOf(upperBound(type, checker));
  return {
    members,
    erasedMembers: isGeneric(type) ? parts.flatMap(erased) : members,
    predicate: predicate && predicateText(predicate, parameterNames, context),
    whole: types.compiled(type),
    compiled: types.compiled(compared),
    erased: types.compiled(isGeneric(compared) ? unionType(widened(compared), checker) : compared),
    isGeneric: isGeneric(compared),
    isPromise: bounds.every((each) => isPromise(each, checker)),
    takesEmptyArray: bounds.some((each) => checker.isArrayType(each)),
    display: display(first, checker),
  };
}

function predicateText(
  { kind, parameterName, type }: ts.TypePredicate,
  names: ReadonlySet<string>,
  { writer }: SignatureContext,
): TypeText | undefined {
  if (parameterName === undefined || !names.has(parameterName)) return undefined;
  const start = `${kind === ts.TypePredicateKind.AssertsIdentifier ? "asserts " : ""}${parameterName}`;
  const text = type && writer.write(type, undefined);
  return type ? text && [`${start} is `, ...text] : [start];
}

function firstOutput(type: ts.Type, checker: ts.TypeChecker): ts.Type {
  const bound = upperBound(type, checker);
  if (!isList(bound, checker)) return checker.getAnyType();
  return entries(itemsIn(bound, checker))[0]?.type ?? checker.getNeverType();
}
