import type * as ES from "estree";
import { bind, evaluate, execute } from "../dispatch.gen.js";
import { Scope } from "../runtime/scope.js";
import { UnsupportedError } from "../runtime/unsupported-error.js";
import { hoist } from "./hoisting.js";

/** @method turns */
export function* whileLoop(node: ES.WhileStatement, scope: Scope): Iterable<Scope> {
  while (evaluate(node.test, scope)) yield scope;
}

/** @method turns */
export function* doWhile(node: ES.DoWhileStatement, scope: Scope): Iterable<Scope> {
  do yield scope;
  while (evaluate(node.test, scope));
}

/** @method turns */
export function* forLoop({ init, test, update }: ES.ForStatement, outer: Scope): Iterable<Scope> {
  let scope = new Scope(outer);
  if (init?.type === "VariableDeclaration") {
    hoist([init], scope);
    execute(init, scope);
  } else if (init) evaluate(init, scope);

  scope = scope.fork();
  while (!test || evaluate(test, scope)) {
    yield scope;
    scope = scope.fork();
    if (update) evaluate(update, scope);
  }
}

/** @method turns */
export function* forIn(node: ES.ForInStatement, scope: Scope): Iterable<Scope> {
  for (const key in evaluate(node.right, scope) as object) yield scopeWith(node.left, key, scope);
}

/** @method turns */
export function* forOf(node: ES.ForOfStatement, scope: Scope): Iterable<Scope> {
  if (node.await) throw new UnsupportedError(node, "`for await`");
  for (const value of evaluate(node.right, scope) as Iterable<unknown>) {
    yield scopeWith(node.left, value, scope);
  }
}

function scopeWith(left: ES.VariableDeclaration | ES.Pattern, value: unknown, outer: Scope): Scope {
  const scope = new Scope(outer);
  if (left.type === "VariableDeclaration") {
    hoist([left], scope);
    const mode = left.kind === "var" ? "assign" : "declare";
    for (const { id } of left.declarations) bind(id, value, scope, mode);
  } else bind(left, value, scope, "assign");
  return scope;
}
