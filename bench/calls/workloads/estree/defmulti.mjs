import { DEFAULT, defmulti } from "@thi.ng/defmulti";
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

const byParent = (methods) => defmulti((_node, parent) => parent.type, {}, methods);

export const score = defmulti((node) => node.type);
score.addAll({
  Identifier: byParent({ MemberExpression: memberName, CallExpression: callName, [DEFAULT]: name }),
  Literal: literal,
  MemberExpression: member,
  CallExpression: call,
  BlockStatement: block,
  IfStatement: byParent({ IfStatement: nestedBranch, [DEFAULT]: branch }),
  FunctionDeclaration: definition,
  FunctionExpression: definition,
  ArrowFunctionExpression: definition,
  [DEFAULT]: other,
});
