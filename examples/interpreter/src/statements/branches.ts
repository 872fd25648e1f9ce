import type * as ES from "estree";
import { evaluate, execute } from "../dispatch.gen.js";
import type { Completion } from "../runtime/completion.js";
import { Scope } from "../runtime/scope.js";
import { executeAll } from "./blocks.js";
import { hoist } from "./hoisting.js";

/** @method execute */
export function ifElse(node: ES.IfStatement, scope: Scope): Completion {
  const branch = evaluate(node.test, scope) ? node.consequent : node.alternate;
  return branch ? execute(branch, scope) : undefined;
}

/** @method execute */
export function switchCases(node: ES.SwitchStatement, outer: Scope): Completion {
  const { discriminant, cases } = node;
  const value = evaluate(discriminant, outer);
  const scope = new Scope(outer);
  const from = (index: number): ES.Statement[] =>
    cases.slice(index).flatMap(({ consequent }) => consequent);
  hoist(from(0), scope);

  const match = cases.findIndex(({ test }) => test && evaluate(test, scope) === value);
  const start = match >= 0 ? match : cases.findIndex(({ test }) => !test);
  const completion = start >= 0 ? executeAll(from(start), scope) : undefined;
  return completion?.kind === "break" && !completion.label ? undefined : completion;
}
