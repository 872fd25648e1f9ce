import type * as ES from "estree";
import { evaluate, locate } from "../dispatch.gen.js";
import { isNullish } from "../runtime/coercion.js";
import type { Scope } from "../runtime/scope.js";
import { evaluateList } from "./arrays.js";
import { CHAIN_BROKEN } from "./references.js";

/** @method evaluate */
export function call(node: ES.SimpleCallExpression, scope: Scope): unknown {
  const reference = locate(node.callee, scope);
  const callee = reference.get();
  if (node.optional && isNullish(callee)) throw CHAIN_BROKEN;
  const args = evaluateList(node.arguments, scope);
  if (typeof callee !== "function") {
    throw new TypeError(`The value called on line ${node.loc?.start.line} is not a function`);
  }
  return Reflect.apply(callee, reference.receiver, args);
}

/** @method evaluate */
export function construct(node: ES.NewExpression, scope: Scope): unknown {
  const Callee = evaluate(node.callee, scope) as new (...args: unknown[]) => unknown;
  return new Callee(...evaluateList(node.arguments, scope));
}
