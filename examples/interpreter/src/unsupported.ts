import type * as ES from "estree";
import type { Scope } from "./runtime/scope.js";
import { UnsupportedError } from "./runtime/unsupported-error.js";

type UnsupportedExpression =
  | ES.AwaitExpression
  | ES.ClassExpression
  | ES.ImportExpression
  | ES.MetaProperty
  | ES.PrivateIdentifier
  | ES.Super
  | ES.TaggedTemplateExpression
  | ES.YieldExpression;

type UnsupportedStatement =
  ES.ClassDeclaration | ES.ModuleDeclaration | ES.StaticBlock | ES.WithStatement;

/** @method evaluate */
export function unsupportedExpression(node: UnsupportedExpression, _scope: Scope): never {
  throw new UnsupportedError(node);
}

/** @method execute */
export function unsupportedStatement(node: UnsupportedStatement, _scope: Scope): never {
  throw new UnsupportedError(node);
}
