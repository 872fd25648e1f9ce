import type { Method } from "../../dispatch/model/generic.js";
import type { Returned } from "../../dispatch/overloads/returned.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import type { Scope } from "../text/scope.js";
import { builtIn, unionOf } from "./unions.js";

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
  const { source, isInScope, behind } = part;
  const carried = asMethod(part).next?.carries;
  if (!behind || !carried) return isInScope ? source.result.members : source.result.erasedMembers;

  const inner = firstOutputs(behind, scope);
  if (carried.onlyAwaits && behind.every(isPromised)) return inner;
  const union = unionOf(inner, scope);
  if (carried.onlyAwaits) return [builtIn("Promise", builtIn("Awaited", union))];
  const given = carried.isAwaited ? builtIn("Awaited", union) : ["(", ...union, ")"];
  const isCarried = (each: TypeText[number]): boolean =>
    typeof each !== "string" && each.kind === "type-parameter" && each.name === carried.name;
  return source.result.members.flatMap((text) =>
    !carried.isAwaited && text.length === 1 && text.every(isCarried)
      ? inner
      : [text.flatMap((each) => (isCarried(each) ? given : [each]))],
  );
}

function isPromised(part: Returned): boolean {
  return part.source.result.isPromise && !asMethod(part).outputs;
}
