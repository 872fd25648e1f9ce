import type * as ES from "estree";
import { evaluate, locate } from "../dispatch.gen.js";
import { isNullish } from "../runtime/coercion.js";
import type { Reference } from "../runtime/reference.js";
import type { Scope } from "../runtime/scope.js";
import { keyOf } from "./objects.js";

/** Thrown by a `?.` that finds nothing, and caught at the end of its chain. */
export const CHAIN_BROKEN = Symbol("chain broken");

/** @method evaluate */
export function identifier(node: ES.Identifier, scope: Scope): unknown {
  return scope.get(node.name);
}

/** @method evaluate */
export function thisValue(_node: ES.ThisExpression, scope: Scope): unknown {
  return scope.get("this");
}

/** @method evaluate */
export function access(node: ES.MemberExpression | ES.ChainExpression, scope: Scope): unknown {
  return locate(node, scope).get();
}

/** @method locate */
export function variable({ name }: ES.Identifier, scope: Scope): Reference {
  return { get: () => scope.get(name), set: (value) => scope.set(name, value) };
}

/** @method locate */
export function member(node: ES.MemberExpression, scope: Scope): Reference {
  const receiver = evaluate(node.object, scope) as Record<PropertyKey, unknown>;
  if (node.optional && isNullish(receiver)) throw CHAIN_BROKEN;
  const key = keyOf(node.property, node.computed, scope);
  return {
    receiver,
    get: () => receiver[key],
    set: (value) => (receiver[key] = value),
    delete: () => delete receiver[key],
  };
}

/** @method locate */
export function chain(node: ES.ChainExpression, scope: Scope): Reference {
  try {
    return locate(node.expression, scope);
  } catch (thrown) {
    if (thrown !== CHAIN_BROKEN) throw thrown;
    return { get: () => undefined };
  }
}

/** @method locate */
export function temporary(node: ES.Expression | ES.Super, scope: Scope): Reference {
  const value = evaluate(node, scope);
  return { get: () => value };
}
