import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { Method } from "../../dispatch/model/generic.js";
import type { Row } from "../../dispatch/ranking/ranking.js";
import { isObjectKind } from "../../dispatch/sets/value-set.js";
import { quote } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import type { Frame } from "./frame.js";

/** A test narrows an argument to a type that the compiler may not accept for the parameter's. */
function typed(code: string, { isExact, tested }: ArgumentType): string {
  const isNarrowed = tested.shapes.some(
    ({ kind, literal, guards, ...shape }) =>
      guards ??
      shape.class ??
      (isObjectKind(kind) ? kind === "array" : !literal || kind === "boolean"),
  );
  return isNarrowed && !isExact ? `${code} as never` : code;
}

/** A row's arguments, converted where it says so. */
export function argumentsFor(row: Row, frame: Frame, scope: Scope): string[] {
  return frame.spread().map((code, position) => {
    if (code.startsWith("...")) return code;
    const value = typed(code, row.types[position] as ArgumentType);
    const conversion = row.conversions[position];
    return conversion ? `${scope.value(conversion.reference)}(${value}) as never` : value;
  });
}

/** The arguments that a `@next` method handed on, as the row after it needs them. */
export function argumentsAfter(previous: Row, row: Row, frame: Frame, scope: Scope): string[] {
  const given = (): string => frame.use(scope.local("given"));
  if (row.conversions.every((each, position) => each === previous.conversions[position]))
    return [`...${given()}`];
  return row.conversions.map((conversion, position) => {
    const earlier = previous.conversions[position];
    if (conversion === earlier) return `${given()}[${position}]`;
    const value = earlier ? `${frame.argument(position)} as never` : `${given()}[${position}]`;
    return conversion ? `${scope.value(conversion.reference)}(${value}) as never` : value;
  });
}

export function callOf(method: Method, args: readonly string[], scope: Scope): string {
  const name = scope.value(method.reference);
  const isUntyped = method.thisType !== undefined || args.some((each) => each.startsWith("..."));
  const callee = isUntyped ? `(${name} as ${scope.support("AnyFunction")})` : name;
  return method.thisType
    ? `${callee}.call(${["this", ...args].join(", ")})`
    : `${callee}(${args.join(", ")})`;
}

/** A method's result as an array of `count` outputs, or as the one bare value. */
export function resultOf(
  method: Method,
  call: string,
  form: "array" | "bare",
  count: () => string,
  scope: Scope,
): string {
  if (!method.outputs) return form === "array" ? `[${call}]` : call;
  const outputs = `${scope.support("takeOutputs")}<unknown>(${quote(method.name)}, ${count()}, ${call})`;
  return form === "array" ? outputs : `${outputs}[0]`;
}
