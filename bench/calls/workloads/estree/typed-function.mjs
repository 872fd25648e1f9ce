import typed from "typed-function";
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

// A function of its own for each test, so that each compares with a constant.
typed.addTypes([
  { name: "Identifier", test: (x) => x.type === "Identifier" },
  { name: "Literal", test: (x) => x.type === "Literal" },
  { name: "Member", test: (x) => x.type === "MemberExpression" },
  { name: "Call", test: (x) => x.type === "CallExpression" },
  { name: "Block", test: (x) => x.type === "BlockStatement" },
  { name: "If", test: (x) => x.type === "IfStatement" },
  {
    name: "Definition",
    test: ({ type }) =>
      type === "FunctionDeclaration" ||
      type === "FunctionExpression" ||
      type === "ArrowFunctionExpression",
  },
]);

export const score = typed("score", {
  "Identifier, Member": memberName,
  "Identifier, Call": callName,
  "Identifier, any": name,
  "Literal, any": literal,
  "Member, any": member,
  "Call, any": call,
  "Block, any": block,
  "If, If": nestedBranch,
  "If, any": branch,
  "Definition, any": definition,
  "any, any": other,
});
