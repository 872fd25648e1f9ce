import { ts } from "ts-morph";
import { CARRIED_PREFIX } from "../dispatch/model/manifest.js";
import { isGeneratedText } from "../project/output-file.js";
import { declarationOf } from "./names/symbols.js";

/** A published module has lost its header, but exports a manifest. */
export function isGenerated(node: ts.Node | undefined, checker: ts.TypeChecker): boolean {
  const source = node?.getSourceFile();
  if (!source) return false;
  if (isGeneratedText(source.text)) return true;
  return (
    source.isDeclarationFile &&
    source.text.includes(CARRIED_PREFIX) &&
    [...(checker.getSymbolAtLocation(source)?.exports?.values() ?? [])].some(({ name }) =>
      name.startsWith(CARRIED_PREFIX),
    )
  );
}

export function isOverloadOfGeneric(signature: ts.Signature, checker: ts.TypeChecker): boolean {
  return isGenerated(signature.declaration, checker);
}

/** Whether it is a generated overload for unions, whose conditional type only repeats the others. */
export function isLookup(signature: ts.Signature, checker: ts.TypeChecker): boolean {
  return (
    isOverloadOfGeneric(signature, checker) &&
    signature.parameters.some((parameter) => {
      const { flags, aliasSymbol } = checker.getTypeOfSymbol(parameter);
      const isComputed = (flags & ts.TypeFlags.Conditional) !== 0;
      return isComputed && aliasSymbol && isGenerated(declarationOf(aliasSymbol), checker);
    })
  );
}
