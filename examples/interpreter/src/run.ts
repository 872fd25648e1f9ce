import { parse } from "acorn";
import type * as ES from "estree";
import { evaluate, execute } from "./dispatch.gen.js";
import { globalScope } from "./runtime/globals.js";
import { Scope } from "./runtime/scope.js";
import { hoist, hoistVars } from "./statements/hoisting.js";

/** Runs a program in strict mode. If it ends with an expression, that is the result. */
export function run(source: string): unknown {
  const options = { ecmaVersion: 2023, sourceType: "module", locations: true } as const;
  const { body } = parse(source, options) as ES.Program;

  const scope = new Scope(globalScope());
  hoistVars(body, scope);
  hoist(body, scope);

  for (const node of body) {
    if (node === body.at(-1) && node.type === "ExpressionStatement") {
      return evaluate(node.expression, scope);
    }
    execute(node, scope);
  }
  return undefined;
}
