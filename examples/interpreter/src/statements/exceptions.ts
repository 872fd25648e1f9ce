import type * as ES from "estree";
import { bind, evaluate, execute } from "../dispatch.gen.js";
import type { Completion } from "../runtime/completion.js";
import { Scope } from "../runtime/scope.js";
import { UnsupportedError } from "../runtime/unsupported-error.js";

/** @method execute */
export function throwValue(node: ES.ThrowStatement, scope: Scope): never {
  throw evaluate(node.argument, scope);
}

/** @method execute */
export function tryFinally(node: ES.TryStatement, scope: Scope): Completion {
  const finish = (): Completion => (node.finalizer ? execute(node.finalizer, scope) : undefined);
  let completion: Completion;
  try {
    completion = tryCatch(node, scope);
  } catch (thrown) {
    // A jump out of `finally` cancels the exception.
    const jump = thrown instanceof UnsupportedError ? undefined : finish();
    if (jump) return jump;
    throw thrown;
  }
  return finish() ?? completion;
}

function tryCatch({ block, handler }: ES.TryStatement, outer: Scope): Completion {
  try {
    return execute(block, outer);
  } catch (thrown) {
    if (!handler || thrown instanceof UnsupportedError) throw thrown;
    const scope = new Scope(outer);
    if (handler.param) bind(handler.param, thrown, scope, "declare");
    return execute(handler.body, scope);
  }
}
