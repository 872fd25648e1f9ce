import type * as ES from "estree";
import { evaluate, locate } from "../dispatch.gen.js";
import { toNumeric } from "../runtime/coercion.js";
import type { Scope } from "../runtime/scope.js";

type Unary<Operator> = ES.UnaryExpression & { operator: Operator };

const OPERATIONS = {
  "+": (value: unknown) => +(value as number),
  "-": (value: unknown) => -toNumeric(value),
  "~": (value: unknown) => ~toNumeric(value),
  "!": (value: unknown) => !value,
  void: () => undefined,
};

/** @method evaluate */
export function unary(node: Unary<keyof typeof OPERATIONS>, scope: Scope): unknown {
  return OPERATIONS[node.operator](evaluate(node.argument, scope));
}

/** @method evaluate */
export function typeOf({ argument }: Unary<"typeof">, scope: Scope): string {
  const isUndeclared = argument.type === "Identifier" && !scope.has(argument.name);
  return isUndeclared ? "undefined" : typeof evaluate(argument, scope);
}

/** @method evaluate */
export function deletion(node: Unary<"delete">, scope: Scope): boolean {
  return locate(node.argument, scope).delete?.() ?? true;
}
