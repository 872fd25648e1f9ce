import { ts } from "ts-morph";
import { groupBy } from "../../util/lists.js";
import type { Declared } from "../declared.js";

function interfaceOf({ declaration }: ts.Signature): ts.InterfaceDeclaration | undefined {
  const holder = declaration?.parent as ts.Node | undefined;
  return holder && ts.isInterfaceDeclaration(holder) ? holder : undefined;
}

/** A generic's export has its `@generic` type only if that is nothing but signatures. */
export function isMergeable(
  { symbol, signature, tags }: Declared,
  checker: ts.TypeChecker,
): boolean {
  if (tags.contractOf.length === 0 || !interfaceOf(signature)) return false;
  const takesArguments = symbol.declarations?.some(
    (node) => ts.getEffectiveTypeParameterDeclarations(node as ts.InterfaceDeclaration).length > 0,
  );
  return !takesArguments && checker.getDeclaredTypeOfSymbol(symbol).getProperties().length === 0;
}

/** Signatures as a call tries them: of one interface's declarations, the later come first. */
export function inCallOrder(
  signatures: readonly ts.Signature[],
  checker: ts.TypeChecker,
): ts.Signature[] {
  const byInterface = groupBy(signatures, (signature) => {
    const holder = interfaceOf(signature);
    return holder ? checker.getTypeAtLocation(holder) : signature;
  });
  return [...byInterface.values()].flatMap((merged) =>
    [...groupBy(merged, interfaceOf).values()].reverse().flat(),
  );
}
