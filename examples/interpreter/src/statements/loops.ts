import type * as ES from "estree";
import { execute, executeLabeled, turns } from "../dispatch.gen.js";
import type { Loop } from "../generics.js";
import type { Completion } from "../runtime/completion.js";
import type { Scope } from "../runtime/scope.js";

/** @method execute */
export function labelable(node: Loop | ES.LabeledStatement, scope: Scope): Completion {
  return executeLabeled(node, scope, []);
}

/** @method executeLabeled */
export function loop(node: Loop, scope: Scope, labels: string[]): Completion {
  for (const turn of turns(node, scope)) {
    const completion = execute(node.body, turn);
    if (!completion) continue;
    if (completion.kind === "return") return completion;
    if (completion.label && !labels.includes(completion.label)) return completion;
    if (completion.kind === "break") break;
  }
  return undefined;
}

/** @method executeLabeled */
export function labeled(node: ES.LabeledStatement, scope: Scope, labels: string[]): Completion {
  const { name } = node.label;
  const completion = executeLabeled(node.body, scope, [...labels, name]);
  return completion?.kind === "break" && completion.label === name ? undefined : completion;
}

/** @method executeLabeled */
export function notALoop(node: ES.Statement, scope: Scope, _labels: string[]): Completion {
  return execute(node, scope);
}
