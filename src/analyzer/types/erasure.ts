import { ts } from "ts-morph";
import { zip } from "../../util/lists.js";
import { substitute } from "../generic-types/instantiation.js";
import {
  hasFlag,
  hasObjectFlag,
  isCallable,
  isTop,
  publicProperties,
  recordValueType,
  targetOf,
  upperBound,
} from "../inspection/inspect.js";
import { declarationOf } from "../names/symbols.js";

/** Whether a type's arguments say more than that they are anything allowed. */
export function narrowsTypeArguments(type: ts.Type, checker: ts.TypeChecker): boolean {
  const isReference = hasObjectFlag(type, ts.ObjectFlags.Reference);
  const given = isReference
    ? checker.getTypeArguments(type as ts.TypeReference)
    : (type.aliasTypeArguments ?? []);
  const declared = genericFormOf(type, checker);
  const parameters = isReference
    ? (declared as ts.InterfaceType).typeParameters
    : declared.aliasTypeArguments;
  return (parameters ?? []).some((parameter, index) => {
    const argument = upperBound(given[index] ?? parameter, checker);
    // A library's defaults, such as that of `Buffer`, are not the user's choice.
    const fallback = checker.getDefaultFromTypeParameter(parameter);
    const isLibraryDefault =
      fallback !== undefined &&
      declarationOf(parameter.symbol)?.getSourceFile().isDeclarationFile &&
      argument === substitute(fallback, new Map(zip(parameters ?? [], given)), checker);
    if (isTop(argument) || isLibraryDefault) return false;
    return !checker.isTypeAssignableTo(upperBound(parameter, checker), argument);
  });
}

/** Whether an object type's arguments show only in its methods, as those of `Iterable<T>` do. */
export function hidesTypeArguments(type: ts.Type, checker: ts.TypeChecker): boolean {
  if (!narrowsTypeArguments(type, checker)) return false;
  const generic = publicProperties(genericFormOf(type, checker), checker);
  const own = publicProperties(type, checker);
  return (
    own.length > 0 &&
    own.every((property) => {
      const declared = generic.find(({ escapedName }) => escapedName === property.escapedName);
      const written = declared && checker.getTypeOfSymbol(declared);
      return (
        written === checker.getTypeOfSymbol(property) ||
        (written &&
          !hasFlag(written, ts.TypeFlags.TypeParameter) &&
          isCallable(written.getNonNullableType()))
      );
    })
  );
}

/** Whether a type says what some keys hold, as `Record<number, T>` does, which no test reads. */
export function hasPartialIndex(type: ts.Type, checker: ts.TypeChecker): boolean {
  return (
    !recordValueType(type, checker) &&
    checker.getIndexInfosOfType(type).some((info) => !isTop(upperBound(info.type, checker)))
  );
}

/** Whether a function type accepts every function, as `(...args: never[]) => unknown` does. */
export function isAnyFunction(type: ts.Type, checker: ts.TypeChecker): boolean {
  const isOpen = (each: ts.Type | undefined): boolean =>
    each !== undefined && hasFlag(each, ts.TypeFlags.Any | ts.TypeFlags.Never);
  return (
    type.getConstructSignatures().length === 0 &&
    type.getCallSignatures().every((signature) => {
      const [only, ...others] = signature.getParameters();
      const declaration = only?.valueDeclaration;
      if (!only || others.length > 0 || !declaration || !ts.isParameter(declaration)) return false;
      const list = upperBound(checker.getTypeOfSymbol(only), checker);
      const result = upperBound(signature.getReturnType(), checker);
      return (
        declaration.dotDotDotToken !== undefined &&
        (isOpen(list) || isOpen(list.getNumberIndexType())) &&
        (isTop(result) || hasFlag(result, ts.TypeFlags.Void))
      );
    })
  );
}

export function genericFormOf(type: ts.Type, checker: ts.TypeChecker): ts.Type {
  if (hasObjectFlag(type, ts.ObjectFlags.Reference) || !type.aliasSymbol) return targetOf(type);
  return checker.getDeclaredTypeOfSymbol(type.aliasSymbol);
}
