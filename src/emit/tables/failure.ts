import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { describeOutputs, describeParameters } from "../../dispatch/model/display.js";
import type { Method } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import { entries, mapSequence } from "../../dispatch/sets/sequence.js";
import { EVERYTHING, type Shape, tagsOf } from "../../dispatch/sets/value-set.js";
import { uniqueBy } from "../../util/lists.js";
import { block, quote, record } from "../text/code.js";
import type { Scope } from "../text/scope.js";

/** Hints only order a message's suggestions, so a long union need not list every member. */
const MAX_HINTS = 8;

/**
 * A function from a call's arguments to its `NoMethodError`, kept out of the hot function. `local`
 * is the generic's name within the module.
 */
export function declareFailure({ generic, methods }: Plan, local: string, scope: Scope): string {
  const name = scope.fresh(`no ${generic.name} method`);
  const args = scope.local("args");
  const types = methods.flatMap(({ parameters }) => entries(parameters)).map(({ type }) => type);
  const hints = new Set(
    uniqueBy(types, ({ compiled }) => compiled).flatMap((type) => hintsFor(type, scope)),
  );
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

function hintsFor({ display, values, tested }: ArgumentType, scope: Scope): string[] {
  // The dispatcher imports these classes anyway. With them, the error can spot a namesake.
  const classes = new Map(
    tested.shapes.flatMap(({ class: nominal }) =>
      nominal?.reference.kind === "imported" && !nominal.isStatic
        ? [[nominal, scope.value(nominal.reference)]]
        : [],
    ),
  );
  const others = values.shapes.filter((shape) => !shape.class || !classes.has(shape.class));
  const hints = [
    ...classes.values(),
    ...(values === EVERYTHING
      ? [quote("unknown")]
      : [...new Set(others.map(hintFor))].slice(0, MAX_HINTS)),
  ];
  const isEvident = display === "any" || (hints.length === 1 && hints[0] === quote(display));
  return isEvident ? [] : [`[${[quote(display), ...hints].join(", ")}]`];
}

function hintFor(shape: Shape): string {
  const { kind, literal } = shape;
  if (shape.class) return quote(shape.class.isStatic ? "function" : shape.class.name);
  if (literal && !literal.reference && (kind === "string" || kind === "number"))
    return `[${literal.text}]`;
  const [tag] = tagsOf(shape);
  const value = tag?.values.shapes[0]?.literal;
  if (tag && value && !tag.key.reference && !value.reference)
    return `[${tag.key.text}, ${value.text}]`;
  return quote(kind === "array" ? "Array" : kind === "nonprimitive" ? "object" : kind);
}
