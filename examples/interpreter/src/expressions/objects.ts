import type * as ES from "estree";
import { addMember, evaluate } from "../dispatch.gen.js";
import { toKey } from "../runtime/coercion.js";
import type { Scope } from "../runtime/scope.js";

const ORDINARY = { enumerable: true, configurable: true };

/** @method evaluate */
export function object(node: ES.ObjectExpression, scope: Scope): object {
  const target = {};
  for (const member of node.properties) addMember(member, target, scope);
  return target;
}

/** @method addMember */
export function property(node: ES.Property, target: object, scope: Scope): void {
  const key = keyOf(node.key, node.computed, scope);
  const value = evaluate(node.value as ES.Expression, scope);
  const descriptor = node.kind === "init" ? { value, writable: true } : { [node.kind]: value };
  Object.defineProperty(target, key, { ...ORDINARY, ...descriptor });
}

/** @method addMember */
export function spread(node: ES.SpreadElement, target: object, scope: Scope): void {
  const copy = { ...(evaluate(node.argument, scope) as object) };
  Object.defineProperties(target, Object.getOwnPropertyDescriptors(copy));
}

export function keyOf(
  node: ES.MemberExpression["property"],
  isComputed: boolean,
  scope: Scope,
): string | symbol {
  return node.type === "Identifier" && !isComputed ? node.name : toKey(evaluate(node, scope));
}
