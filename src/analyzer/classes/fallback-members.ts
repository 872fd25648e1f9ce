import type { ts } from "ts-morph";
import type { FallbackMember } from "../../dispatch/source/reference.js";
import { isBrand, isOptional, publicProperties, symbolKeyOf } from "../inspection/inspect.js";
import { identifyingMembersOf } from "../types/identifying-members.js";

/** The members that identify a class's instances, should the class be missing at run time. */
export function fallbackMembersOf(type: ts.Type, checker: ts.TypeChecker): FallbackMember[] {
  const members = publicProperties(type, checker).filter(
    (member) => !isOptional(member) && !isBrand(member, checker) && !symbolKeyOf(member, checker),
  );
  const { unreliable, quorums } = identifyingMembersOf(members, [], () => false, checker);
  const methods = quorums.flatMap((quorum) => quorum.methods);
  return members
    .filter((member) => !unreliable.has(member) || methods.includes(member))
    .map((member): FallbackMember => {
      const own = checker.getTypeOfSymbol(member);
      const isOneValue = own.isStringLiteral() || own.isNumberLiteral();
      return isOneValue ? [member.name, JSON.stringify(own.value)] : [member.name];
    });
}
