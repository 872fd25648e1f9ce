import type { ts } from "ts-morph";
import { resolveAlias } from "./symbols.js";

/** What `root.a.b` stands for, through modules, classes and objects. */
export function memberOf(
  root: ts.Symbol | undefined,
  members: readonly string[],
  checker: ts.TypeChecker,
): ts.Symbol | undefined {
  const holder = root && resolveAlias(root, checker);
  if (!holder?.declarations?.length) return undefined;
  const [first, ...others] = members;
  if (first === undefined) return holder;
  const member =
    checker.tryGetMemberInModuleExports(first, holder) ??
    checker.getTypeOfSymbol(holder).getProperty(first);
  return memberOf(member, others, checker);
}
