import type * as ES from "estree";

type AnyFunction = ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression;

/** @method score */
export const name = (node: ES.Identifier, _parent: ES.Node) => node.name.length;

/** @method score */
export const memberName = (node: ES.Identifier, parent: ES.MemberExpression) =>
  node === parent.property ? -1 : -2;

/** @method score */
export const callName = (node: ES.Identifier, parent: ES.SimpleCallExpression) =>
  node === parent.callee ? -3 : -4;

/** @method score */
export const literal = (_node: ES.Literal, _parent: ES.Node) => -5;

/** @method score */
export const member = (node: ES.MemberExpression, _parent: ES.Node) => (node.computed ? -6 : -7);

/** @method score */
export const call = (node: ES.SimpleCallExpression, _parent: ES.Node) =>
  100 + node.arguments.length;

/** @method score */
export const block = (node: ES.BlockStatement, _parent: ES.Node) => 200 + node.body.length;

/** @method score */
export const branch = (_node: ES.IfStatement, _parent: ES.Node) => -8;

/** @method score */
export const nestedBranch = (_node: ES.IfStatement, _parent: ES.IfStatement) => -9;

/** @method score */
export const definition = (node: AnyFunction, _parent: ES.Node) => 300 + node.params.length;

/** @method score */
export const other = (_node: ES.Node, _parent: ES.Node) => 0;
