import type * as ES from "estree";
import { evaluate } from "../dispatch.gen.js";
import { bindElements } from "../patterns.js";
import { Scope } from "../runtime/scope.js";
import { UnsupportedError } from "../runtime/unsupported-error.js";
import { block } from "../statements/blocks.js";
import { hoistVars } from "../statements/hoisting.js";

type Closure = (...args: unknown[]) => unknown;

/** @method evaluate */
export function arrow(node: ES.ArrowFunctionExpression, scope: Scope): Closure {
  return (...args) => invoke(node, args, new Scope(scope));
}

/** @method evaluate */
export function functionExpression(node: ES.FunctionExpression, outer: Scope): Closure {
  const scope = new Scope(outer);
  const self = closure(node, scope);
  if (node.id) scope.initialize(node.id.name, self);
  return self;
}

/** A host function, so that `new` and built-ins such as `map` can call it. */
export function closure(
  node: ES.FunctionExpression | ES.FunctionDeclaration,
  outer: Scope,
): Closure {
  return function (this: unknown, ...args) {
    const scope = new Scope(outer);
    scope.initialize("this", this);
    return invoke(node, args, scope);
  };
}

function invoke(node: ES.Function, args: unknown[], scope: Scope): unknown {
  if (node.async) throw new UnsupportedError(node, "An async function");
  if (node.generator) throw new UnsupportedError(node, "A generator");
  bindElements(node.params, args, scope, "declare");
  if (node.body.type !== "BlockStatement") return evaluate(node.body, scope);
  hoistVars(node.body.body, scope);
  const completion = block(node.body, scope);
  return completion?.kind === "return" ? completion.value : undefined;
}
