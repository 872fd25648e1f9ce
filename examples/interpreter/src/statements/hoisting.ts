import type * as ES from "estree";
import { namesIn, partsOf } from "../dispatch.gen.js";
import { closure } from "../expressions/functions.js";
import type { Statement } from "../generics.js";
import type { Scope } from "../runtime/scope.js";

/** On entering a block: its functions exist, and its `let` and `const` hide outer names. */
export function hoist(nodes: Statement[], scope: Scope): void {
  for (const node of nodes) {
    if (node.type === "FunctionDeclaration") scope.initialize(node.id.name, closure(node, scope));
    if (node.type === "VariableDeclaration" && node.kind !== "var") {
      for (const name of namesIn(node)) scope.reserve(name, node.kind === "const");
    }
  }
}

/** On entering a function: each `var` in it, however deep, is `undefined`. */
export function hoistVars(nodes: Statement[], scope: Scope): void {
  for (const name of nodes.flatMap(varsIn).flatMap(namesIn)) {
    if (!scope.owns(name)) scope.initialize(name, undefined);
  }
}

function varsIn(node: ES.Node | null | undefined): ES.VariableDeclaration[] {
  if (node?.type !== "VariableDeclaration") return partsOf(node).flatMap(varsIn);
  return node.kind === "var" ? [node] : [];
}
