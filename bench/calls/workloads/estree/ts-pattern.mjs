import { match } from "ts-pattern";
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

// Matching the tag itself spares ts-pattern a walk over an object pattern for each case.
export const score = (node, parent) =>
  match(node.type)
    .with("Identifier", () =>
      match(parent.type)
        .with("MemberExpression", () => memberName(node, parent))
        .with("CallExpression", () => callName(node, parent))
        .otherwise(() => name(node, parent)),
    )
    .with("Literal", () => literal(node, parent))
    .with("MemberExpression", () => member(node, parent))
    .with("CallExpression", () => call(node, parent))
    .with("BlockStatement", () => block(node, parent))
    .with("IfStatement", () =>
      match(parent.type)
        .with("IfStatement", () => nestedBranch(node, parent))
        .otherwise(() => branch(node, parent)),
    )
    .with("FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression", () =>
      definition(node, parent),
    )
    .otherwise(() => other(node, parent));
