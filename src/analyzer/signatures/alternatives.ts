import { ts } from "ts-morph";
import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { Alternative } from "../../dispatch/model/signature.js";
import { isGenerated } from "../generated-overloads.js";
import { sourceOf } from "../generic-types/compiled-types.js";
import { hasFlag, membersOf } from "../inspection/inspect.js";
import { declarationOf } from "../names/symbols.js";
import type { SignatureContext } from "./context.js";

/** The parts of a union as they are written, or else as the compiler has them. */
export function partsOfUnion(
  type: ts.Type,
  written: ts.TypeNode | undefined,
  checker: ts.TypeChecker,
): { type: ts.Type; node: ts.TypeNode | undefined }[] {
  const flatten = (node: ts.TypeNode): ts.TypeNode[] => {
    if (ts.isParenthesizedTypeNode(node)) return flatten(node.type);
    const alias = checker.getTypeFromTypeNode(node).aliasSymbol;
    const declaration =
      ts.isTypeReferenceNode(node) && !node.typeArguments && alias && declarationOf(alias);
    if (declaration && ts.isTypeAliasDeclaration(declaration) && isGenerated(declaration, checker))
      return flatten(declaration.type);
    return ts.isUnionTypeNode(node) ? node.types.flatMap(flatten) : [node];
  };
  if (written)
    return flatten(written).map((node) => ({ type: checker.getTypeFromTypeNode(node), node }));
  const isWhole =
    type.aliasSymbol ??
    (hasFlag(type, ts.TypeFlags.Boolean) ||
      membersOf(type).some((each) => hasFlag(each, ts.TypeFlags.EnumLike)));
  return (isWhole ? [type] : membersOf(type)).map((each) => ({ type: each, node: undefined }));
}

/** Splits a type so that an overload can take some of its members and leave the others. */
export function alternativesOf(
  whole: ArgumentType,
  written: ts.TypeNode | undefined,
  { checker, types, writer }: SignatureContext,
): Alternative[] {
  const unsplit = (type: ArgumentType): Alternative => ({ type, members: [type] });
  if (whole.members().length < 2) return [unsplit(whole)];
  const named = (type: ts.Type, node?: ts.TypeNode): ArgumentType | undefined => {
    const text = writer.write(type, node);
    return text && types.of(type, () => text);
  };
  const parts = partsOfUnion(sourceOf(whole.compiled), written, checker).map(({ type, node }) =>
    named(type, node),
  );
  if (!parts.every((part) => part !== undefined)) return [unsplit(whole)];
  return parts.map((type) => {
    if (type.members().length < 2) return unsplit(type);
    const members = membersOf(sourceOf(type.compiled)).map((member) => named(member));
    return members.every((member) => member !== undefined) ? { type, members } : unsplit(type);
  });
}
