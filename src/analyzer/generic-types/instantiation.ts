import { ts } from "ts-morph";
import { zip } from "../../util/lists.js";

/**
 * The compiler instantiates types only for source code that asks it to, so this file goes by its
 * internal members. ts-morph pins the compiler's version, and with it their shape.
 */
interface Internals {
  createSymbol(flags: ts.SymbolFlags, name: string): ts.Symbol & { links: { type?: ts.Type } };
  createSignature(
    declaration: ts.Node | undefined,
    typeParameters: readonly ts.TypeParameter[] | undefined,
    thisParameter: ts.Symbol | undefined,
    parameters: readonly ts.Symbol[],
    result: ts.Type | undefined,
    predicate: undefined,
    required: number,
    flags: number,
  ): ts.Signature;
  createAnonymousType(
    symbol: undefined,
    members: Map<string, ts.Symbol>,
    calls: readonly ts.Signature[],
    constructs: [],
    indexes: [],
  ): ts.Type;
  getUnionType(types: readonly ts.Type[]): ts.Type;
  createArrayType(element: ts.Type): ts.Type;
}

/** Makes nodes that the checker takes for parsed ones; it ignores those of `ts.factory`. */
const { parseNodeFactory } = ts as unknown as {
  parseNodeFactory: ts.NodeFactory & { createSyntheticExpression(type: ts.Type): ts.Expression };
};

/** The compiler's `TypeMapKind.Array`. */
const ARRAY_MAPPER = 1;

/** A type for each of some type parameters. */
export type TypeArguments = ReadonlyMap<ts.TypeParameter, ts.Type>;

function internalsOf(checker: ts.TypeChecker): Internals {
  return checker as unknown as Internals;
}

export function unionType(types: readonly ts.Type[], checker: ts.TypeChecker): ts.Type {
  return internalsOf(checker).getUnionType(types);
}

export function arrayType(element: ts.Type, checker: ts.TypeChecker): ts.Type {
  return internalsOf(checker).createArrayType(element);
}

function signatureOf(
  typeParameters: readonly ts.TypeParameter[] | undefined,
  parameters: readonly ts.Type[],
  result: ts.Type | undefined,
  checker: ts.TypeChecker,
): ts.Signature {
  const symbols = parameters.map((type, index) => {
    const symbol = internalsOf(checker).createSymbol(
      ts.SymbolFlags.FunctionScopedVariable,
      `arg${index}`,
    );
    symbol.links.type = type;
    return symbol;
  });
  return internalsOf(checker).createSignature(
    undefined,
    typeParameters,
    undefined,
    symbols,
    result,
    undefined,
    symbols.length,
    0,
  );
}

/** The checker reads a signature's result and predicate from its `target`, through its `mapper`. */
function mappedFrom(
  target: ts.Signature,
  given: TypeArguments,
  checker: ts.TypeChecker,
): ts.Signature {
  const mapper = { kind: ARRAY_MAPPER, sources: [...given.keys()], targets: [...given.values()] };
  return Object.assign(signatureOf(undefined, [], undefined, checker), { target, mapper });
}

export function substitute(type: ts.Type, given: TypeArguments, checker: ts.TypeChecker): ts.Type {
  if (given.size === 0) return type;
  return mappedFrom(signatureOf(undefined, [], type, checker), given, checker).getReturnType();
}

/** A signature with some of its type parameters given. It keeps the others. */
export function substituteInSignature(
  signature: ts.Signature,
  given: TypeArguments,
  checker: ts.TypeChecker,
): ts.Signature {
  const copy = (original: ts.Symbol): ts.Symbol => {
    const { declarations, valueDeclaration, flags, name } = original;
    const symbol = internalsOf(checker).createSymbol(flags, name);
    const { checkFlags = 0 } = (original as { links?: { checkFlags?: number } }).links ?? {};
    const type = substitute(checker.getTypeOfSymbol(original), given, checker);
    Object.assign(symbol.links, { type, checkFlags: checkFlags & PARAMETER_MARKS });
    return Object.assign(symbol, { declarations, valueDeclaration });
  };
  const kept = signature.typeParameters?.filter((parameter) => !given.has(parameter)) ?? [];
  return Object.assign(mappedFrom(signature, given, checker), {
    declaration: signature.declaration,
    typeParameters: kept.length > 0 ? kept : undefined,
    thisParameter: signature.thisParameter && copy(signature.thisParameter),
    parameters: signature.parameters.map(copy),
  });
}

/** The compiler's own marks on parameters that it made up, such as those spread from a tuple. */
export const OPTIONAL_PARAMETER: number = 1 << 14;
export const REST_PARAMETER: number = 1 << 15;
const PARAMETER_MARKS = OPTIONAL_PARAMETER | REST_PARAMETER;

/** What the compiler infers for a call with arguments of these types, unless it refuses them. */
export function inferTypeArguments(
  typeParameters: readonly ts.TypeParameter[],
  parameters: readonly ts.Type[],
  args: readonly ts.Type[],
  checker: ts.TypeChecker,
): TypeArguments | undefined {
  const given = guessTypeArguments(typeParameters, parameters, args, checker);
  if (!given) return undefined;
  const fits = (type: ts.Type, index: number): boolean =>
    checker.isTypeAssignableTo(args[index] as ts.Type, substitute(type, given, checker));
  return parameters.every(fits) ? given : undefined;
}

/** The same whether or not the arguments then fit, which a conditional type may leave open. */
export function guessTypeArguments(
  typeParameters: readonly ts.TypeParameter[],
  parameters: readonly ts.Type[],
  args: readonly ts.Type[],
  checker: ts.TypeChecker,
): TypeArguments | undefined {
  const inferred =
    typeParameters.length > 0 ? resolveCall(typeParameters, parameters, args, checker) : [];
  return inferred && new Map(zip(typeParameters, inferred));
}

function resolveCall(
  typeParameters: readonly ts.TypeParameter[],
  parameters: readonly ts.Type[],
  args: readonly ts.Type[],
  checker: ts.TypeChecker,
): readonly ts.Type[] | undefined {
  const signature = signatureOf(typeParameters, parameters, checker.getVoidType(), checker);
  const callee = internalsOf(checker).createAnonymousType(
    undefined,
    new Map(),
    [signature],
    [],
    [],
  );
  const [expression, ...given] = [callee, ...args].map((type) =>
    parseNodeFactory.createSyntheticExpression(type),
  ) as [ts.Expression, ...ts.Expression[]];
  // The factory would refuse such nodes, or put them in parentheses.
  const call = Object.assign(
    parseNodeFactory.createCallExpression(parseNodeFactory.createNull(), undefined, []),
    {
      expression,
      arguments: parseNodeFactory.createNodeArray(given),
    },
  );
  ts.forEachChild(call, (child) => void Object.assign(child, { parent: call }));
  Object.assign(call, { parent: typeParameters[0]?.symbol.declarations?.[0]?.getSourceFile() });
  // With a list for the candidates, a call that fails reports no error.
  const resolved = checker.getResolvedSignature(call, []);
  return resolved && checker.getTypeArgumentsForResolvedSignature(resolved);
}

/** The constraint as it is declared: `keyof T`, where the base constraint is every key. */
export function constraintOf(parameter: ts.TypeParameter, checker: ts.TypeChecker): ts.Type {
  if (!checker.getBaseConstraintOfType(parameter)) return checker.getUnknownType();
  return (parameter as { constraint?: ts.Type }).constraint ?? checker.getUnknownType();
}
