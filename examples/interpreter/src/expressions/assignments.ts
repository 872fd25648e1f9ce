import type * as ES from "estree";
import { binary, bind, evaluate, locate } from "../dispatch.gen.js";
import { toNumeric } from "../runtime/coercion.js";
import type { Scope } from "../runtime/scope.js";
import { shortCircuits } from "./operations.js";

type Assignment<Operator> = ES.AssignmentExpression & { operator: Operator };

/** @method evaluate */
export function assignment({ left, right }: Assignment<"=">, scope: Scope): unknown {
  // In `a[i] = i++` the place is found before the value.
  const target = left.type === "MemberExpression" ? locate(left, scope) : undefined;
  const value = evaluate(right, scope);
  if (target) target.set?.(value);
  else bind(left, value, scope, "assign");
  return value;
}

/** @method evaluate */
export function logicalAssignment(node: Assignment<"&&=" | "||=" | "??=">, scope: Scope): unknown {
  const target = locate(node.left as ES.Expression, scope);
  const before = target.get();
  if (shortCircuits(node.operator.slice(0, -1) as ES.LogicalOperator, before)) return before;
  const after = evaluate(node.right, scope);
  target.set?.(after);
  return after;
}

/**
 * Takes the operators that the more specific methods leave: `+=`, `<<=` and so on.
 * @method evaluate
 */
export function compoundAssignment(node: ES.AssignmentExpression, scope: Scope): unknown {
  const target = locate(node.left as ES.Expression, scope);
  const operator = node.operator.slice(0, -1) as ES.BinaryOperator;
  const after = binary(operator, target.get(), evaluate(node.right, scope));
  target.set?.(after);
  return after;
}

/** @method evaluate */
export function update(node: ES.UpdateExpression, scope: Scope): unknown {
  const target = locate(node.argument, scope);
  const before = toNumeric(target.get());
  const one = typeof before === "bigint" ? 1n : 1;
  const after = binary(node.operator === "++" ? "+" : "-", before, one);
  target.set?.(after);
  return node.prefix ? after : before;
}
