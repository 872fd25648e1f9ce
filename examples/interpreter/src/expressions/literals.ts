import type * as ES from "estree";
import { evaluate } from "../dispatch.gen.js";
import type { Scope } from "../runtime/scope.js";

/** @method evaluate */
export function literal(node: ES.Literal, _scope: Scope): unknown {
  return node.value;
}

/**
 * A regular expression has state, so each evaluation makes a new one.
 * @method evaluate
 */
export function regExp(node: ES.RegExpLiteral, _scope: Scope): RegExp {
  return new RegExp(node.regex.pattern, node.regex.flags);
}

/** @method evaluate */
export function template(node: ES.TemplateLiteral, scope: Scope): string {
  const values = node.expressions.map((expression) => `${evaluate(expression, scope)}`);
  return node.quasis.map((quasi, index) => quasi.value.cooked + (values[index] ?? "")).join("");
}
