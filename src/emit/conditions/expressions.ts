import { type Kind, OBJECT_KINDS } from "../../dispatch/sets/value-set.js";
import { and, atom, type Condition, or } from "../text/code.js";
import { Scope } from "../text/scope.js";

/** A condition that may know a plainer way to say its opposite than `!(...)`. */
interface Negatable extends Condition {
  readonly opposite?: string;
}

export function called(callee: string, ...args: string[]): Negatable {
  const code = `${callee}(${args.join(", ")})`;
  return { ...atom(code), opposite: `!${code}` };
}

export function equals(left: string, right: string): Negatable {
  return { ...atom(`${left} === ${right}`), opposite: `${left} !== ${right}` };
}

export function not({ code, opposite }: Negatable): Negatable {
  return { ...atom(opposite ?? `!(${code})`), opposite: `(${code})` };
}

export function between(code: string, min: number, max: number): Condition {
  if (min === max) return equals(code, `${min}`);
  return and([
    ...(min > 0 || max === Infinity ? [atom(`${code} >= ${min}`)] : []),
    ...(max < Infinity ? [atom(`${code} <= ${max}`)] : []),
  ]);
}

export function ofKinds(options: readonly Kind[], code: string, scope: Scope): Condition {
  const kinds = new Set(options.flatMap((kind) => (kind === "nonprimitive" ? OBJECT_KINDS : kind)));
  const typeOf = (name: string): Condition => equals(`typeof ${code}`, `"${name}"`);
  const primitives = [...kinds].filter((kind) => !OBJECT_KINDS.includes(kind)).map(typeOf);
  if (OBJECT_KINDS.every((kind) => kinds.has(kind)))
    return or([...primitives, called(scope.support("isObject"), code)]);
  const isArray = called("Array.isArray", code);
  const objects = [
    typeOf("object"),
    atom(`${code} !== null`),
    ...(kinds.has("array") ? [] : [not(isArray)]),
  ];
  return or([
    ...primitives,
    ...(kinds.has("function") ? [typeOf("function")] : []),
    ...(kinds.has("object") ? [and(objects)] : kinds.has("array") ? [isArray] : []),
  ]);
}
