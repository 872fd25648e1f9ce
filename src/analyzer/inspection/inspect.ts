import { ts } from "ts-morph";
import { declarationOf, globalTypeSymbol, hasModifier, isAmbient } from "../names/symbols.js";

export function hasFlag(type: ts.Type, flags: ts.TypeFlags): boolean {
  return (type.flags & flags) !== 0;
}

export function hasObjectFlag(type: ts.Type, flags: ts.ObjectFlags): boolean {
  return hasFlag(type, ts.TypeFlags.Object) && ((type as ts.ObjectType).objectFlags & flags) !== 0;
}

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

export function partsOf(type: ts.Type): readonly ts.Type[] {
  return type.isIntersection() ? type.types : [type];
}

/** For an instantiation such as `Box<number>`, the declared `Box<T>`. */
export function targetOf(type: ts.Type): ts.Type {
  return hasObjectFlag(type, ts.ObjectFlags.Reference) ? (type as ts.TypeReference).target : type;
}

export function baseTypesOf(type: ts.Type, checker: ts.TypeChecker): readonly ts.Type[] {
  const target = targetOf(type);
  return target.isClassOrInterface() ? checker.getBaseTypes(target).flatMap(partsOf) : [];
}

/** A type parameter, or a type computed from one, stands for its constraint. */
export function upperBound(type: ts.Type, checker: ts.TypeChecker): ts.Type {
  const isComputed = (each: ts.Type): boolean =>
    each.isUnionOrIntersection()
      ? each.types.some(isComputed)
      : hasFlag(each, ts.TypeFlags.Instantiable);
  return isComputed(type)
    ? (checker.getBaseConstraintOfType(type) ?? checker.getUnknownType())
    : type;
}

export function isTop(type: ts.Type): boolean {
  return hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Unknown);
}

export function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

export function isList(type: ts.Type, checker: ts.TypeChecker): boolean {
  return checker.isArrayType(type) || checker.isTupleType(type);
}

/** The `T` of a `Record<string, T>`, whose keys may be branded. */
export function recordValueType(type: ts.Type, checker: ts.TypeChecker): ts.Type | undefined {
  const isAnyString = ({ keyType }: ts.IndexInfo): boolean =>
    partsOf(keyType).some((part) => hasFlag(part, ts.TypeFlags.String));
  return type.getStringIndexType() ?? checker.getIndexInfosOfType(type).find(isAnyString)?.type;
}

export function isGlobalNamed(type: ts.Type, name: string, checker: ts.TypeChecker): boolean {
  const symbol = type.getSymbol();
  return symbol?.name === name && globalTypeSymbol(name, checker) === symbol;
}

export function isOptional(property: ts.Symbol): boolean {
  return (property.flags & ts.SymbolFlags.Optional) !== 0;
}

export function publicProperties(type: ts.Type, checker: ts.TypeChecker): ts.Symbol[] {
  return checker
    .getPropertiesOfType(type)
    .filter(
      (property) =>
        !(property.flags & ts.SymbolFlags.Prototype) &&
        !(property.escapedName as string).startsWith("__#") &&
        !hasModifier(property.valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier),
    );
}

/** The `unique symbol` that a property is keyed by, if it is. */
export function symbolKeyOf(
  property: ts.Symbol,
  checker: ts.TypeChecker,
): ts.UniqueESSymbolType | undefined {
  if (!(property.escapedName as string).startsWith("__@")) return undefined;
  const name = ts.getNameOfDeclaration(declarationOf(property));
  const key =
    name && ts.isComputedPropertyName(name)
      ? checker.getTypeAtLocation(name.expression)
      : (property as { links?: { nameType?: ts.Type } }).links?.nameType;
  return key && hasFlag(key, ts.TypeFlags.UniqueESSymbol)
    ? (key as ts.UniqueESSymbolType)
    : undefined;
}

/** Whether a property is only there to brand its type, so that no value has it. */
export function isBrand(property: ts.Symbol, checker: ts.TypeChecker): boolean {
  const key = symbolKeyOf(property, checker)?.symbol;
  if (!key) {
    const type = checker.getTypeOfSymbol(property);
    // The compiler's own node types have marks such as `_expressionBrand: any`.
    const isMark =
      /^_\w+Brand$/.test(property.name) && hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Void);
    return isMark || /^[_$]+brand_*$/i.test(property.name) || hasFlag(type, ts.TypeFlags.Never);
  }
  const declaration = declarationOf(key);
  const isOnlyDeclared =
    declaration !== undefined &&
    isAmbient(declaration) &&
    !declaration.getSourceFile().isDeclarationFile;
  return isOnlyDeclared || /brand/i.test(key.name);
}

/** Whether a property is required and holds one of a few literals. */
export function isTagProperty(property: ts.Symbol, checker: ts.TypeChecker): boolean {
  const type = upperBound(checker.getTypeOfSymbol(property), checker);
  const literal = ts.TypeFlags.Literal | ts.TypeFlags.UniqueESSymbol | ts.TypeFlags.Enum;
  return (
    !isOptional(property) &&
    !hasFlag(type, ts.TypeFlags.Boolean) &&
    membersOf(type).every((member) => hasFlag(member, literal)) &&
    !isBrand(property, checker)
  );
}

export function display(type: ts.Type, checker: ts.TypeChecker): string {
  const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  return checker.typeToString(type, undefined, flags);
}
