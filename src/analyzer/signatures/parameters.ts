import { ts } from "ts-morph";
import { isBindingName, uncapitalized } from "../../util/identifiers.js";
import { OPTIONAL_PARAMETER, REST_PARAMETER } from "../generic-types/instantiation.js";
import { hasFlag, membersOf } from "../inspection/inspect.js";
import { isTypeScript } from "../names/type-text.js";

/** A parameter as it is declared. */
export interface Formal {
  readonly name: string;
  readonly node: ts.ParameterDeclaration | undefined;
  /** Its place in the whole parameter list. */
  readonly index: number;
  /** With `undefined` where the argument may be left to a default. */
  readonly type: ts.Type;
  /** The type as it stands after the colon. */
  readonly declaredType: ts.Type;
  /** The annotation, if it spells that type. */
  readonly annotation: ts.TypeNode | undefined;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

/** An annotation is of no use where its signature is an instantiation of a generic one. */
export function annotationFor(
  type: ts.Type,
  node: ts.TypeNode | undefined,
  checker: ts.TypeChecker,
): ts.TypeNode | undefined {
  return node && isTypeScript(node) && checker.getTypeFromTypeNode(node) === type
    ? node
    : undefined;
}

export function formalsOf(signature: ts.Signature, checker: ts.TypeChecker): Formal[] {
  const symbols = signature.getParameters();
  const taken = new Set(symbols.map(({ name }) => name));
  const orUndefined = (type: ts.Type): ts.Type =>
    checker.getNullableType(type, ts.TypeFlags.Undefined);
  const formals = symbols.map((symbol, index): Formal => {
    const declaration = symbol.valueDeclaration;
    const node = declaration && ts.isParameter(declaration) ? declaration : undefined;
    const own = checker.getTypeOfSymbol(symbol);
    const { checkFlags = 0 } = (symbol as { links?: { checkFlags?: number } }).links ?? {};
    const isRest = node ? ts.isRestParameter(node) : (checkFlags & REST_PARAMETER) !== 0;
    const hasDefault = node ? isMarkedOptional(node) : (checkFlags & OPTIONAL_PARAMETER) !== 0;
    const type = hasDefault ? orUndefined(own) : own;
    const written =
      node?.type && isTypeScript(node) ? checker.getTypeFromTypeNode(node.type) : undefined;
    const isWritten =
      written !== undefined && (written === own || (hasDefault && orUndefined(written) === type));
    return {
      name: nameOf(symbol, node, index, taken),
      node,
      index,
      type,
      declaredType: isWritten ? written : own,
      annotation: isWritten ? node?.type : undefined,
      isOptional:
        hasDefault || membersOf(type).some((member) => hasFlag(member, ts.TypeFlags.Void)),
      isRest,
    };
  });
  // A default before a required parameter only lets `undefined` in.
  const lastRequired = formals.findLastIndex(({ isOptional, isRest }) => !isOptional && !isRest);
  return formals.map((formal) =>
    formal.index < lastRequired && formal.isOptional ? { ...formal, isOptional: false } : formal,
  );
}

function isMarkedOptional(node: ts.ParameterDeclaration): boolean {
  if (node.questionToken ?? node.initializer) return true;
  return (
    !isTypeScript(node) &&
    ts
      .getJSDocParameterTags(node)
      .some(
        ({ isBracketed, typeExpression }) =>
          isBracketed || (typeExpression && ts.isJSDocOptionalType(typeExpression.type)),
      )
  );
}

/** A destructured parameter is named after its type. */
function nameOf(
  symbol: ts.Symbol,
  node: ts.ParameterDeclaration | undefined,
  index: number,
  taken: Set<string>,
): string {
  if ((!node || ts.isIdentifier(node.name)) && isBindingName(symbol.name)) return symbol.name;
  const typeName =
    node?.type && ts.isTypeReferenceNode(node.type) ? node.type.typeName.getText() : "";
  let name = uncapitalized(typeName);
  if (!isBindingName(name) || name.length < 2 || taken.has(name)) name = `arg${index + 1}`;
  while (taken.has(name)) name += "_";
  taken.add(name);
  return name;
}
