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

export function score(node, parent) {
  switch (node.type) {
    case "Identifier":
      switch (parent.type) {
        case "MemberExpression":
          return memberName(node, parent);
        case "CallExpression":
          return callName(node, parent);
        default:
          return name(node, parent);
      }
    case "Literal":
      return literal(node, parent);
    case "MemberExpression":
      return member(node, parent);
    case "CallExpression":
      return call(node, parent);
    case "BlockStatement":
      return block(node, parent);
    case "IfStatement":
      return parent.type === "IfStatement" ? nestedBranch(node, parent) : branch(node, parent);
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return definition(node, parent);
    default:
      return other(node, parent);
  }
}
