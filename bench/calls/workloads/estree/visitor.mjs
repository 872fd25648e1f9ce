import {
  block,
  branch,
  call,
  callName,
  definition,
  literal,
  member,
  memberName,
  name,
  nestedBranch,
  other,
} from "./methods.js";

// Plain nodes have no `accept`: as in ESLint and Babel, a visitor is an object keyed by node type.
const identifierVisitor = { MemberExpression: memberName, CallExpression: callName };
const visitor = {
  Identifier: (node, parent) => (identifierVisitor[parent.type] ?? name)(node, parent),
  Literal: literal,
  MemberExpression: member,
  CallExpression: call,
  BlockStatement: block,
  IfStatement: (node, parent) =>
    parent.type === "IfStatement" ? nestedBranch(node, parent) : branch(node, parent),
  FunctionDeclaration: definition,
  FunctionExpression: definition,
  ArrowFunctionExpression: definition,
};

export const score = (node, parent) => (visitor[node.type] ?? other)(node, parent);
