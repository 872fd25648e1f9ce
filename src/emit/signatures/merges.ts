import type { Contract } from "../../dispatch/model/generic.js";
import { block } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { declaredOverloads, overloadLines, type WrittenOverload } from "./overloads.js";

/**
 * The callable type of an open generic whose `@generic` dependents can merge signatures into. While
 * none does, it is just the overloads, which say more: they link to methods, and guard callbacks.
 */
export function withMerges(
  contract: Contract,
  overloads: readonly WrittenOverload[],
  scope: Scope,
): string | undefined {
  const { isOpen, reference, signatures } = contract;
  if (!isOpen || reference.kind === "hidden" || !signatures.some((each) => each.isMergeable))
    return undefined;
  const helper = scope.helper("WithMerges", (name) => [
    "/** `Overloads`, led by `Declared` once that has more signatures than `Copy`. */",
    "// prettier-ignore",
    `type ${name}<Declared, Copy, Overloads = Copy> =`,
    "  (<T>() => T extends Declared ? 1 : 2) extends <T>() => T extends Copy ? 1 : 2",
    "    ? Overloads",
    "    : Declared & Overloads;",
  ]);
  const copy = declaredOverloads(contract, scope);
  const isCopy = copy.join("\n") === overloads.map(({ signature }) => signature).join("\n");
  const types = [...(isCopy ? [] : [copy]), overloadLines(overloads, "")].map((lines) =>
    block("", lines).join("\n"),
  );
  return `${helper}<${scope.type([reference])},${types.join(",")}>`;
}
