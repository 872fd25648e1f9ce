import type * as ES from "estree";
import { binary, evaluate } from "../dispatch.gen.js";
import { isNullish } from "../runtime/coercion.js";
import type { Scope } from "../runtime/scope.js";

/** @method evaluate */
export function operation(node: ES.BinaryExpression, scope: Scope): unknown {
  return binary(node.operator, evaluate(node.left, scope), evaluate(node.right, scope));
}

/** @method evaluate */
export function logical(node: ES.LogicalExpression, scope: Scope): unknown {
  const left = evaluate(node.left, scope);
  return shortCircuits(node.operator, left) ? left : evaluate(node.right, scope);
}

/** @method evaluate */
export function conditional(node: ES.ConditionalExpression, scope: Scope): unknown {
  return evaluate(evaluate(node.test, scope) ? node.consequent : node.alternate, scope);
}

/** @method evaluate */
export function sequence(node: ES.SequenceExpression, scope: Scope): unknown {
  return node.expressions.map((expression) => evaluate(expression, scope)).at(-1);
}

export function shortCircuits(operator: ES.LogicalOperator, left: unknown): boolean {
  if (operator === "??") return !isNullish(left);
  return operator === "||" ? Boolean(left) : !left;
}
