import type * as ES from "estree";
import { bind, evaluate, locate } from "./dispatch.gen.js";
import { keyOf } from "./expressions/objects.js";
import type { Mode } from "./generics.js";
import { isNullish } from "./runtime/coercion.js";
import type { Scope } from "./runtime/scope.js";

/** @method bind */
export function newVariable(
  pattern: ES.Identifier,
  value: unknown,
  scope: Scope,
  _mode: "declare",
): void {
  scope.initialize(pattern.name, value);
}

/** @method bind */
export function place(
  pattern: ES.Identifier | ES.MemberExpression,
  value: unknown,
  scope: Scope,
  _mode: Mode,
): void {
  locate(pattern, scope).set?.(value);
}

/** @method bind */
export function withDefault(
  pattern: ES.AssignmentPattern,
  value: unknown,
  scope: Scope,
  mode: Mode,
): void {
  bind(pattern.left, value === undefined ? evaluate(pattern.right, scope) : value, scope, mode);
}

/** @method bind */
export function rest(pattern: ES.RestElement, value: unknown, scope: Scope, mode: Mode): void {
  bind(pattern.argument, value, scope, mode);
}

/** @method bind */
export function arrayPattern(
  pattern: ES.ArrayPattern,
  value: unknown,
  scope: Scope,
  mode: Mode,
): void {
  bindElements(pattern.elements, value as Iterable<unknown>, scope, mode);
}

/** @method bind */
export function objectPattern(
  pattern: ES.ObjectPattern,
  value: unknown,
  scope: Scope,
  mode: Mode,
): void {
  if (isNullish(value)) throw new TypeError(`Cannot destructure ${value}`);
  const source = value as Record<PropertyKey, unknown>;
  const taken: PropertyKey[] = [];
  for (const member of pattern.properties) {
    if (member.type === "RestElement") {
      const others = { ...source };
      for (const key of taken) delete others[key];
      bind(member, others, scope, mode);
    } else {
      const key = keyOf(member.key, member.computed, scope);
      taken.push(key);
      bind(member.value, source[key], scope, mode);
    }
  }
}

/** Binds an array pattern or a parameter list, and reads no more values than it needs. */
export function bindElements(
  patterns: (ES.Pattern | null)[],
  values: Iterable<unknown>,
  scope: Scope,
  mode: Mode,
): void {
  const iterator = values[Symbol.iterator]();
  let isDone = false;
  function* remaining(): Generator<unknown, void> {
    while (!isDone) {
      const step = iterator.next();
      if (step.done) isDone = true;
      else yield step.value;
    }
  }
  try {
    for (const pattern of patterns) {
      const value = pattern?.type === "RestElement" ? [...remaining()] : remaining().next().value;
      if (pattern) bind(pattern, value, scope, mode);
    }
  } finally {
    if (!isDone) iterator.return?.();
  }
}
