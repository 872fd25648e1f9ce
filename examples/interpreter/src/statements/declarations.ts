import type * as ES from "estree";
import { bind, evaluate } from "../dispatch.gen.js";
import type { Scope } from "../runtime/scope.js";

/** @method execute */
export function lexical(node: ES.VariableDeclaration, scope: Scope): undefined {
  for (const { id, init } of node.declarations) {
    bind(id, init ? evaluate(init, scope) : undefined, scope, "declare");
  }
}

/**
 * A `var` has existed since its function began, so this only assigns.
 * @method execute
 */
export function hoistedVar(
  node: ES.VariableDeclaration & { kind: "var" },
  scope: Scope,
): undefined {
  for (const { id, init } of node.declarations) {
    if (init) bind(id, evaluate(init, scope), scope, "assign");
  }
}

/** @method execute */
export function hoistedFunction(_node: ES.FunctionDeclaration, _scope: Scope): undefined {}
