import type * as ES from "estree";
import { evaluate, execute } from "../dispatch.gen.js";
import type { Completion } from "../runtime/completion.js";
import { Scope } from "../runtime/scope.js";
import { hoist } from "./hoisting.js";

/** @method execute */
export function block(node: ES.BlockStatement, outer: Scope): Completion {
  const scope = new Scope(outer);
  hoist(node.body, scope);
  return executeAll(node.body, scope);
}

/** @method execute */
export function expression(node: ES.ExpressionStatement, scope: Scope): undefined {
  evaluate(node.expression, scope);
}

/** @method execute */
export function nothing(
  _node: ES.EmptyStatement | ES.DebuggerStatement,
  _scope: Scope,
): undefined {}

export function executeAll(nodes: ES.Statement[], scope: Scope): Completion {
  for (const node of nodes) {
    const completion = execute(node, scope);
    if (completion) return completion;
  }
  return undefined;
}
