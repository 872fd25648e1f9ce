import {
  calleeOf,
  type Conversion,
  type Method,
  type Mirror,
} from "../../dispatch/model/generic.js";
import { range } from "../../dispatch/sets/sequence.js";
import { memoize } from "../../util/memo.js";
import { block } from "./code.js";
import type { Scope } from "./scope.js";

/**
 * The function that runs a method or a conversion. For a mirror, it is one that swaps the
 * arguments.
 */
export function calleeCode(target: Method | Conversion, scope: Scope): string {
  const mirror = "mirror" in target ? target.mirror : undefined;
  if (!mirror) return scope.value(calleeOf(target));
  return mirror.published ? scope.value(mirror.published) : swapperOf(target as Method, scope);
}

const swappersIn = memoize<Scope, Map<Method, string>>(() => new Map());

/**
 * Declares a mirror's function when it is first asked for, under the overload that `signature`
 * writes.
 */
export function swapperOf(
  method: Method,
  scope: Scope,
  signature?: (name: string) => string,
): string {
  let name = swappersIn(scope).get(method);
  if (name === undefined) {
    swappersIn(scope).set(method, (name = scope.fresh(`${method.name}Mirrored`)));
    scope.declare([...(signature ? [signature(name)] : []), ...swapper(name, method, scope)]);
  }
  return name;
}

function swapper(name: string, method: Method, scope: Scope): string[] {
  const { of: written, adapter } = method.mirror as Mirror;
  const { head, required, rest } = method.parameters;
  const isFixed = !rest && required === head.length;
  const [a, b, ...more] = range(1, isFixed ? head.length : 2).map((position) =>
    scope.local(["a", "b", "c"][position - 1] ?? `arg${position}`),
  ) as [string, string];
  const others = isFixed ? more : [`...${scope.local("others")}`];
  const next = method.next ? [scope.local("next")] : [];
  const count = method.takesCount ? [scope.local("nargout")] : [];
  const parameters = [...(method.thisType ? ["this"] : []), ...next, ...count, a, b, ...others];

  const args = [
    ...next.map((each) => swappingNext(each, method, scope)),
    ...count,
    b,
    a,
    ...others,
  ];
  const callee = scope.value(calleeOf(written));
  const untyped = (): string => `(${callee} as ${scope.support("AnyFunction")})`;
  const call = method.thisType
    ? `${untyped()}.call(${["this", ...args].join(", ")})`
    : `${isFixed && !method.next ? callee : untyped()}(${args.join(", ")})`;
  const list = parameters.map((each) => `${each}: any${each.startsWith("...") ? "[]" : ""}`);
  return block(`function ${name}(${list.join(", ")}): any`, [
    `return ${adapter ? `${scope.value(adapter.reference)}(${call} as never)` : call};`,
  ]);
}

/** Arguments that a wrapper hands on go back into the caller's order. */
function swappingNext(next: string, method: Method, scope: Scope): string {
  const passed = scope.local("passed");
  const count = method.next?.takesCount ? `${scope.local("count")}, ` : "";
  const swapped = `${passed}.slice(0, 2).reverse().concat(${passed}.slice(2))`;
  return `(${count.replace(",", ": any,")}...${passed}: any[]) => ${next}(${count}...${swapped})`;
}
