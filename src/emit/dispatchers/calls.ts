import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { Conversion, Method } from "../../dispatch/model/generic.js";
import type { RankedCandidate } from "../../dispatch/ranking/ranking.js";
import { isObjectKind } from "../../dispatch/sets/value-set.js";
import { calleeCode } from "../text/callees.js";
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

/** The arguments of a call, as it lists them. */
export interface Arguments {
  readonly codes: readonly string[];
  /** Whether one of them is a spread array, which the compiler cannot match with parameters. */
  readonly hasSpread: boolean;
}

export function spreadOf(array: string): Arguments {
  return { codes: [`...${array}`], hasSpread: true };
}

/** A candidate's arguments, converted where it says so. */
export function argumentsFor(candidate: RankedCandidate, frame: Frame, scope: Scope): Arguments {
  if (frame.packedCount() > 0) return spreadOf(frame.rest() as string);
  const codes = frame.named().map((code, position) => {
    const value = typed(code, candidate.types[position] as ArgumentType);
    const conversion = candidate.conversions[position];
    return conversion ? `${conversionCall(conversion, value, scope)} as never` : value;
  });
  const rest = frame.rest();
  return { codes: rest ? [...codes, `...${rest}`] : codes, hasSpread: rest !== undefined };
}

/** `leading` is what goes ahead of the caller's arguments: the next method, the count of outputs. */
export function callOf(
  method: Method,
  leading: readonly string[],
  { codes, hasSpread }: Arguments,
  scope: Scope,
): string {
  return userCall(method, { codes: [...leading, ...codes], hasSpread }, scope);
}

export function conversionCall(conversion: Conversion, value: string, scope: Scope): string {
  return userCall(conversion, { codes: [value], hasSpread: false }, scope);
}

function userCall(callee: Method | Conversion, args: Arguments, scope: Scope): string {
  const name = calleeCode(callee, scope);
  const needsThis = callee.thisType !== undefined;
  const isUntyped = needsThis || args.hasSpread;
  const cast = isUntyped ? `(${name} as ${scope.support("AnyFunction")})` : name;
  return withThis(cast, args.codes, needsThis);
}

/** A call that hands the caller's `this` on, if it is to. */
export function withThis(callee: string, args: readonly string[], passesThis: boolean): string {
  return passesThis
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
