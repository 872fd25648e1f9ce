import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { unresolvedType } from "../../diagnostics/messages/sources.js";
import { isUnresolved } from "../names/symbols.js";
import { placeOf } from "../program/places.js";

/** The names written in a signature that lead nowhere, innermost first. */
export function unresolvedNames(signature: ts.Signature, checker: ts.TypeChecker): Diagnostic[] {
  const node = signature.declaration;
  if (!node) return [];
  const faults: Diagnostic[] = [];
  const visit = (each: ts.Node | undefined): void => {
    if (!each) return;
    const before = faults.length;
    ts.forEachChild(each, visit);
    const isName =
      ts.isTypeReferenceNode(each) || ts.isImportTypeNode(each) || ts.isTypeQueryNode(each);
    if (isName && faults.length === before && isUnresolved(checker.getTypeFromTypeNode(each))) {
      faults.push(unresolvedType(placeOf(each), `\`${each.getText()}\``));
    }
  };
  node.typeParameters?.forEach(visit);
  for (const parameter of node.parameters)
    visit(
      ts.isJSDocParameterTag(parameter)
        ? parameter.typeExpression
        : (parameter.type ?? ts.getJSDocType(parameter)),
    );
  visit(node.type ?? ts.getJSDocReturnType(node));
  return faults;
}
