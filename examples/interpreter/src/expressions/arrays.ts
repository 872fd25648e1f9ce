import type * as ES from "estree";
import { evaluate } from "../dispatch.gen.js";
import type { Scope } from "../runtime/scope.js";

/** @method evaluate */
export function array(node: ES.ArrayExpression, scope: Scope): unknown[] {
  return evaluateList(node.elements, scope);
}

/** The elements of an array or the arguments of a call, with holes and spreads. */
export function evaluateList(nodes: ES.ArrayExpression["elements"], scope: Scope): unknown[] {
  const values: unknown[] = [];
  for (const node of nodes) {
    if (node === null) values.length++;
    else if (node.type !== "SpreadElement") values.push(evaluate(node, scope));
    else
      for (const value of evaluate(node.argument, scope) as Iterable<unknown>) values.push(value);
  }
  return values;
}
