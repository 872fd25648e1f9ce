import type * as ES from "estree";
import { evaluate } from "../dispatch.gen.js";
import type { Completion } from "../runtime/completion.js";
import type { Scope } from "../runtime/scope.js";

/** @method execute */
export function returnValue(node: ES.ReturnStatement, scope: Scope): Completion {
  return { kind: "return", value: node.argument ? evaluate(node.argument, scope) : undefined };
}

/** @method execute */
export function breakOut(node: ES.BreakStatement, _scope: Scope): Completion {
  return { kind: "break", label: node.label?.name };
}

/** @method execute */
export function continueLoop(node: ES.ContinueStatement, _scope: Scope): Completion {
  return { kind: "continue", label: node.label?.name };
}
