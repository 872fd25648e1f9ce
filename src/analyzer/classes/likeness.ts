import type { ts } from "ts-morph";
import type { Trait } from "../../dispatch/source/reference.js";
import { isBrand, isOptional, publicProperties, symbolKeyOf } from "../inspection/inspect.js";
import { hallmarksOf } from "../types/hallmarks.js";

/** The members that tell a class's instances, should the class itself be missing at run time. */
export function likenessOf(type: ts.Type, checker: ts.TypeChecker): Trait[] {
  const members = publicProperties(type, checker).filter(
    (member) => !isOptional(member) && !isBrand(member, checker) && !symbolKeyOf(member, checker),
  );
  const { incidental, quorums } = hallmarksOf(members, [], () => false, checker);
  const methods = quorums.flatMap((quorum) => quorum.methods);
  return members
    .filter((member) => !incidental.has(member) || methods.includes(member))
    .map((member): Trait => {
      const own = checker.getTypeOfSymbol(member);
      const isOneValue = own.isStringLiteral() || own.isNumberLiteral();
      return isOneValue ? [member.name, JSON.stringify(own.value)] : [member.name];
    });
}
