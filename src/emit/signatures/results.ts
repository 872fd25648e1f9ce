import type { Method } from "../../dispatch/model/generic.js";
import type { CarriedResult } from "../../dispatch/model/next-parameter.js";
import type { Returned, Wrapped } from "../../dispatch/overloads/returned.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { capitalized } from "../../util/identifiers.js";
import type { Scope } from "../text/scope.js";
import { builtIn, typeParametersOf, unionOf } from "./unions.js";

function asMethod({ source }: Returned): Partial<Method> {
  return source;
}

/** The members of what a plain call returns. */
export function firstOutputs(returned: readonly Returned[], scope: Scope): TypeText[] {
  return returned.flatMap((part) => {
    const members = membersOf(part, scope);
    return asMethod(part).outputs
      ? [[`${scope.support("FirstOutput")}<`, ...unionOf(members, scope), ">"]]
      : members;
  });
}

/** The lists that `.outputs` takes its values from. */
export function outputLists(returned: readonly Returned[], scope: Scope): TypeText[] {
  return returned.flatMap((part) => {
    const members = membersOf(part, scope);
    return asMethod(part).outputs ? members : [["[", ...unionOf(members, scope), "]"]];
  });
}

function membersOf(part: Returned, scope: Scope): readonly TypeText[] {
  const { source, isInScope, ifArray, wraps } = part;
  const carried = asMethod(part).next?.carries;
  if (wraps && carried) return wrappedMembers(source as Method, carried, wraps, scope);
  const members = isInScope ? source.result.members : source.result.erasedMembers;
  if (!ifArray) return members;
  const parameter = { kind: "type-parameter", name: ifArray.name, erased: ["unknown"] } as const;
  return [["never[] extends ", parameter, " ? ", ...unionOf(members, scope), " : never"]];
}

/** A wrapper's result, with the results behind it in the place of its type parameter. */
function wrappedMembers(
  wrapper: Method,
  carried: CarriedResult,
  { behind, isExpected, supplied }: Wrapped,
  scope: Scope,
): readonly TypeText[] {
  const { name, bound, isAwaited, onlyAwaits, isSubstitutable } = carried;
  const own = supplied.get(name);
  const inner = [...firstOutputs(behind, scope), ...(own ? [own] : [])];
  if (onlyAwaits && !own && behind.every(isPromised)) return inner;
  const union = unionOf(inner, scope);
  const given = isAwaited ? builtIn("Awaited", union) : ["(", ...union, ")"];
  if (onlyAwaits) return [builtIn("Promise", given)];

  return wrapper.result.members.flatMap((text): readonly TypeText[] => {
    const [used] = typeParametersOf(text);
    if (used === undefined) return [text];
    if (used !== name) return [supplied.get(used) ?? ["unknown"]];
    if (text.length === 1) return isAwaited ? [given] : inner;
    if (isSubstitutable)
      return [text.flatMap((each) => (typeParametersOf([each]).has(name) ? given : [each]))];
    // As an argument of an alias, a type keeps its own names and is split as a type argument is.
    const declaration = bound ? `${name} extends ${scope.type(bound)}` : name;
    const alias = scope.helper(capitalized(`${wrapper.name} result`), (helper) => [
      `type ${helper}<${declaration}> = ${scope.type(text)};`,
    ]);
    return bound && (own || !isExpected)
      ? [["[", ...given, `] extends [infer ${declaration}] ? ${alias}<${name}> : unknown`]]
      : [[`${alias}<`, ...given, ">"]];
  });
}

function isPromised(part: Returned): boolean {
  return part.source.result.isPromise && !asMethod(part).outputs;
}
