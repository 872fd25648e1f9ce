import { describeOutputs, describeParameters } from "../../dispatch/model/display.js";
import type { Method } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import { entries, mapSequence } from "../../dispatch/sets/sequence.js";
import { uniqueBy } from "../../util/lists.js";
import { block, quote, record } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { hintsFor, tagHints } from "./hints.js";

/**
 * A function from a call's arguments to its `NoMethodError`, kept out of the hot function. `local`
 * is the generic's name within the module.
 */
export function declareFailure(
  { generic, methods, trustsTypes }: Plan,
  local: string,
  scope: Scope,
): string {
  const name = scope.fresh(`no ${generic.name} method`);
  const args = scope.local("args");
  const types = methods.flatMap(({ parameters }) => entries(parameters)).map(({ type }) => type);
  const lists = [
    ...uniqueBy(types, ({ compiled }) => compiled).map((type) => [
      quote(type.display),
      ...hintsFor(type, scope, !trustsTypes),
    ]),
    [quote("known tags"), ...tagHints(generic)],
  ];
  const hints = new Set(lists.flatMap((list) => (list.length > 1 ? `[${list.join(", ")}]` : [])));
  const hasOutputs = methods.some(({ outputs }) => outputs);
  const count = scope.local("nargout");
  const given = [
    quote(generic.name),
    args,
    `[${[...new Set(methods.map(listedSignature))].join(", ")}]`,
    ...(hints.size > 0 || hasOutputs ? [`[${[...hints].join(", ")}]`] : []),
    ...(hasOutputs ? [count] : []),
  ];
  const withAdded = generic.contract?.isOpen
    ? `${scope.support("hubOf")}(${local})?.failure?.(${args}, ${hasOutputs ? count : 1}) ?? `
    : "";
  scope.declare(
    block(
      `function ${name}(${args}: unknown[]${hasOutputs ? `, ${count} = 1` : ""}): ${scope.global("TypeError")}`,
      [`return ${withAdded}${scope.support("noMethod")}(${given.join(", ")});`],
    ),
  );
  return name;
}

/** A method's parameters as the runtime's `ListedSignature`. */
function listedSignature(method: Method): string {
  const { head, required, rest, tail } = mapSequence(method.parameters, ({ type }) => type.display);
  const list = (types: readonly string[]): string => `[${types.map(quote).join(", ")}]`;
  const outputs = method.outputs ? ` @outputs ${describeOutputs(method.outputs)}` : "";
  const text = describeParameters(method) + outputs;
  if (text === `(${head.join(", ")})`) return list(head);
  return record([
    ["text", quote(text)],
    ["head", list(head)],
    ["required", required < head.length && `${required}`],
    ["rest", rest !== undefined && quote(rest)],
    ["tail", tail.length > 0 && list(tail)],
  ]);
}
