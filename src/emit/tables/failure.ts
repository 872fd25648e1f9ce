import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { describeOutputs, describeParameters } from "../../dispatch/model/display.js";
import type { Plan } from "../../dispatch/plan.js";
import { entries } from "../../dispatch/sets/sequence.js";
import { EVERYTHING, type Shape, tagsOf } from "../../dispatch/sets/value-set.js";
import { uniqueBy } from "../../util/lists.js";
import { block, quote } from "../text/code.js";
import type { Scope } from "../text/scope.js";

/** Hints only order a message's suggestions, so a long union need not list every member. */
const MAX_HINTS = 8;

/** A function from a call's arguments to its `NoMethodError`, kept out of the hot function. */
export function declareFailure({ generic, methods }: Plan, scope: Scope): string {
  const name = scope.fresh(`no ${generic.name} method`);
  const args = scope.local("args");
  const signatures = methods.map((method) =>
    quote(
      describeParameters(method) +
        (method.outputs ? ` @outputs ${describeOutputs(method.outputs)}` : ""),
    ),
  );
  const types = methods.flatMap(({ parameters }) => entries(parameters)).map(({ type }) => type);
  const hints = uniqueBy(types, ({ display }) => display).flatMap(hintsFor);
  const hasOutputs = methods.some(({ outputs }) => outputs);
  const count = scope.local("nargout");
  const callee = hasOutputs
    ? `(${count} === 1 ? "" : ${count} + " outputs of ") + ${quote(generic.name)}`
    : quote(generic.name);
  const given = [
    callee,
    args,
    `[${[...new Set(signatures)].join(", ")}]`,
    ...(hints.length > 0 ? [`[${hints.join(", ")}]`] : []),
  ];
  scope.declare(
    block(
      `function ${name}(${args}: unknown[]${hasOutputs ? `, ${count} = 1` : ""}): ${scope.global("TypeError")}`,
      [`return ${scope.support("noMethod")}(${given.join(", ")});`],
    ),
  );
  return name;
}

function hintsFor({ display, values }: ArgumentType): string[] {
  const hints =
    values === EVERYTHING ? [quote("unknown")] : [...new Set(values.shapes.map(hintFor))];
  const isEvident = display === "any" || (hints.length === 1 && hints[0] === quote(display));
  return isEvident ? [] : [`[${[quote(display), ...hints.slice(0, MAX_HINTS)].join(", ")}]`];
}

function hintFor(shape: Shape): string {
  const { kind, literal } = shape;
  if (shape.class) return quote(shape.class.name);
  if (literal && !literal.reference && (kind === "string" || kind === "number"))
    return `[${literal.text}]`;
  const [tag] = tagsOf(shape);
  const value = tag?.values.shapes[0]?.literal;
  if (tag && value && !tag.key.reference && !value.reference)
    return `[${tag.key.text}, ${value.text}]`;
  return quote(kind === "array" ? "Array" : kind === "nonprimitive" ? "object" : kind);
}
